import { ASS_TYPE } from '#libs/media';
import type { FileToStage } from './clue.js';
import { readFileName, typeOf } from './file-names.js';
import type { FoundVideo } from './find-videos.js';
import type { SideFiles } from './side-files.js';
import { toWebVtt } from './web-vtt.js';

/** These carry styles and timing that WebVTT cannot, so not a byte of them is changed. */
const KEPT_AS_THEY_ARE = ['ass', 'ssa'];

/** Each is kept in its own format, and also as WebVTT where its track has none. WebVTT comes first, to be the one played. */
export async function subtitlesOf({ subtitles }: FoundVideo, side: SideFiles): Promise<FileToStage[]> {
  const isWebVtt = (path: string) => readFileName(path).extension === 'vtt';
  const ordered = subtitles.toSorted(
    (a, b) => a.marks.length - b.marks.length || Number(isWebVtt(b.path)) - Number(isWebVtt(a.path)),
  );
  const files = new Map<string, FileToStage>();
  for (const { path, language, marks } of ordered) {
    const { extension } = readFileName(path);
    const nameOf = (ending: string) => ['subtitle', language, ...marks, ending].join('.');
    const keep = (ending: string, content: Buffer) => {
      const name = nameOf(ending);
      files.set(name, {
        kind: 'subtitle',
        name,
        language,
        contentType: KEPT_AS_THEY_ARE.includes(ending) ? ASS_TYPE : typeOf(ending),
        content,
      });
    };
    if (files.has(nameOf(extension))) {
      side.passedOver.push({
        path,
        reason: 'Its video has other subtitles of the same language and format.',
      });
      continue;
    }

    const take = (text: string, bytes: Buffer) => {
      if (text.trim() === '') throw new Error('It is empty.');
      if (!files.has(nameOf('vtt'))) {
        const webVtt = toWebVtt(extension, text);
        if (webVtt) keep('vtt', Buffer.from(webVtt));
        else if (extension === 'vtt') throw new Error('It is not WebVTT.');
        else
          side.warn(
            'subtitle_missing',
            path,
            'is kept, but could not be turned into subtitles that browsers play.',
          );
      }
      if (extension !== 'vtt')
        keep(extension, KEPT_AS_THEY_ARE.includes(extension) ? bytes : Buffer.from(text));
    };
    await side.readText(path, take, language);
  }
  return [...files.values()];
}
