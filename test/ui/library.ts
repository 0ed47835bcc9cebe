import { readFile } from 'node:fs/promises';
import { shelve, vtt } from '../catalog/shelve.js';
import { clip } from '../support/clips.js';
import type { Site } from './site.js';

export const MARKUP = '<img src=x onerror="throw 1">';

/** The one video that goes through the whole pipeline. */
export const LANTERNS = { id: 'lanterns001', title: `Lanterns ${MARKUP}`, seconds: 40 };

export const SAKURA = {
  id: 'sakura00001',
  title: 'サクラのワルツ',
  channel: '音楽室',
  uploadDate: '2023-04-01',
};
export const SNOW = {
  id: 'snow0000001',
  title: '雪の夜 100%25',
  channel: '音楽室',
  uploadDate: '2021-01-01',
  duration: 5_000,
};
export const VANISHED = {
  id: 'vanished001',
  title: 'Vanished',
  channel: 'Field notes',
  state: { source: { status: 'gone' } },
};

export async function fillLibrary({ stack, youtube }: Site) {
  const { id, title, seconds } = LANTERNS;
  const file = await clip({ seconds, fps: 1, gop: 5, width: 64, height: 36 });
  const lanterns = youtube.addVideo({
    id,
    title,
    file,
    duration: seconds,
    description: `Scores at https://example.org/scores. The chorus is at 0:30\n${MARKUP} javascript:alert(1)`,
    subtitles: { en: vtt([1, 'Good evening'], [22, 'The harbour is quiet']), ja: vtt([22, '港は静かだ']) },
    info: {
      chapters: [
        { start_time: 0, end_time: 15, title: 'Dusk' },
        { start_time: 15, end_time: seconds, title: 'Night' },
      ],
    },
  });
  const media = await readFile(file);
  await shelve(stack, ...[SAKURA, SNOW, VANISHED].map((video) => ({ ...video, media })));
  await stack.archive(lanterns.url);
}
