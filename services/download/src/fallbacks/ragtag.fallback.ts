import { z } from 'zod';
import { describeError, fetchReply } from '#libs/runtime';
import { InfoJson } from '#libs/sites';
import { word } from '../ytdlp/reports.js';
import type { CopyFormat, Fallback } from './fallback.js';

const Held = InfoJson.extend({
  video_id: z.string(),
  channel_name: InfoJson.shape.channel,
  /** `VIDEO+AUDIO`, which tells the split streams apart. */
  format_id: word,
  drive_base: z.string(),
  files: z.array(z.object({ name: z.string(), size: z.number().optional().catch(undefined) })),
});
type Held = z.infer<typeof Held>;

const Reply = z.object({ hits: z.object({ hits: z.array(z.object({ _source: z.unknown() })) }) });

interface File {
  /** What follows the video's id, such as `mkv`, `f303.webm` or `ja.vtt`. */
  readonly suffix: string;
  readonly url: string;
  readonly filesize?: number;
}

/** archive.ragtag.moe, which keeps VTubers' YouTube videos. */
export const ragtag: Fallback = {
  name: 'ragtag',

  async find({ site, videoId }, { ragtagUrl, ragtagContentUrl }, signal) {
    if (site !== 'youtube') return undefined;
    const query = `?v=${encodeURIComponent(videoId)}`;
    const { hits } = Reply.parse(await fetchJson(under(ragtagUrl, `api/v1/search${query}`), signal));
    // Its search is loose, so a hit may be another video.
    const held = hits.hits
      .map((hit) => Held.safeParse(hit._source).data)
      .find((hit) => hit?.video_id === videoId);
    if (!held) return undefined;

    const files = filesOf(held, ragtagContentUrl);
    const named = (suffix: RegExp) => files.filter((file) => suffix.test(file.suffix));
    return {
      url: under(ragtagUrl, `watch${query}`),
      info: { ...(await extrasIn(named(/^info\.json$/)[0], signal)), ...summaryOf(held) },
      formats: formatsOf(held, files),
      subtitles: Object.fromEntries(
        named(/^[\w-]+\.vtt$/).map(({ suffix, url }) => [suffix.slice(0, -4), url]),
      ),
      thumbnails: named(/^(webp|jpg|png)$/).map(({ url }) => url),
    };
  },
};

function filesOf({ video_id: id, drive_base: base, files }: Held, contentUrl: string): File[] {
  const drive = encodeURIComponent(base.includes(':') ? base : `gd:${base}`).replaceAll('%3A', ':');
  return files
    .filter(({ name }) => name.startsWith(`${id}.`))
    .map(({ name, size }) => ({
      suffix: name.slice(id.length + 1),
      url: under(contentUrl, `${drive}/${id}/${encodeURIComponent(name)}`),
      filesize: size,
    }));
}

/** The merged file, or else both of its streams. One stream alone is half a video. */
function formatsOf({ format_id = '' }: Held, files: readonly File[]): CopyFormat[] {
  const file = (suffix: (text: string) => boolean) => {
    const { url, filesize } = files.find((each) => suffix(each.suffix)) ?? {};
    return url ? { url, filesize } : undefined;
  };
  const merged = file((suffix) => ['mkv', 'webm', 'mp4'].includes(suffix));
  if (merged) return [merged];
  const [picture, sound] = format_id.split('+').map((id) => file((suffix) => suffix.startsWith(`f${id}.`)));
  if (!picture || !sound) return [];
  return [
    { ...picture, acodec: 'none' },
    { ...sound, vcodec: 'none' },
  ];
}

function summaryOf({ title, description, channel_name, channel_id, upload_date, duration }: Held) {
  const day = upload_date?.slice(0, 10).replaceAll('-', '');
  return { title, description, channel: channel_name, channel_id, upload_date: day, duration };
}

/** Tags and chapters are only in the video's old info.json, which is not worth losing the video for. */
async function extrasIn(file: File | undefined, signal: AbortSignal): Promise<InfoJson> {
  const content = file && (await fetchJson(file.url, signal).catch(() => undefined));
  return InfoJson.safeParse(content).data ?? InfoJson.parse({});
}

function under(base: string, path: string): string {
  return `${base.replace(/\/+$/, '')}/${path}`;
}

async function fetchJson(url: string, signal: AbortSignal): Promise<unknown> {
  try {
    const { ok, status, text } = await fetchReply(url, {
      timeoutMs: 30_000,
      mostBytes: 16 * 1024 ** 2,
      signal,
    });
    if (!ok) throw new Error(`HTTP ${status}`);
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`${new URL(url).host}: ${describeError(cause)}`, { cause });
  }
}
