import { z } from 'zod';
import { type Chapter, type Channel, Identity, Text, type VideoMetadata } from '#libs/contracts';
import { webVideoId } from './allowed-hosts.js';

/** Extractors leave out, null and mistype fields freely, and no one field is worth losing a video for. */
const maybe = <S extends z.ZodType>(schema: S) => schema.optional().catch(undefined);
const words = maybe(z.union([Text, z.number().transform(String)]).pipe(z.string().regex(/\S/)));
const seconds = maybe(z.number().min(0));
const listOf = <S extends z.ZodType>(item: S) =>
  z
    .array(maybe(item))
    .catch([])
    .transform((items) => items.filter((each) => each !== undefined));

const ListedChapter = z.object({ start_time: z.number(), end_time: seconds, title: words });

/** The fields of yt-dlp's info.json that describe a video. Any JSON object fits. */
export const InfoJson = z.object({
  _type: words,
  id: words,
  extractor: words,
  title: words,
  description: words,
  channel: words,
  channel_id: words,
  channel_url: words,
  uploader: words,
  uploader_id: words,
  uploader_url: words,
  upload_date: words,
  timestamp: seconds,
  webpage_url: words,
  original_url: words,
  duration: seconds,
  language: words,
  tags: listOf(Text),
  chapters: listOf(ListedChapter),
});
export type InfoJson = z.infer<typeof InfoJson>;

/** The extractors that take any address, and make up an id from its file name. */
const PLAIN_EXTRACTORS = new Set(['generic', 'html5']);

/** False for the info.json that yt-dlp writes for a channel or a playlist. */
export function describesVideo(info: InfoJson): boolean {
  return info._type !== 'playlist' && info._type !== 'multi_video';
}

/** Undefined if the file does not say which site or which video it came from. */
export function identityOfInfo(info: InfoJson): Identity | undefined {
  const site = info.extractor
    ?.replace(/:.*/, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_');
  if (site && PLAIN_EXTRACTORS.has(site)) {
    const address = info.original_url ?? info.webpage_url ?? '';
    return URL.canParse(address) ? { site: 'web', videoId: webVideoId(address) } : undefined;
  }
  // Bilibili names a video's first part with or without its number, depending on the address.
  const videoId = site === 'bilibili' ? info.id?.replace(/_p1$/, '') : info.id;
  return Identity.safeParse({ site, videoId }).data;
}

export function metadataOfInfo(info: InfoJson, fallbackTitle = 'Untitled'): VideoMetadata {
  return {
    title: info.title ?? info.id ?? fallbackTitle,
    description: info.description ?? '',
    channel: channelOfInfo(info),
    uploadDate: uploadDateOfInfo(info),
    sourceUrl: info.webpage_url ?? null,
    duration: info.duration || null,
    language: info.language ?? null,
    tags: info.tags,
    chapters: chaptersOf(info),
  };
}

export function channelOfInfo(info: InfoJson): Channel | null {
  const id = info.channel_id ?? info.uploader_id ?? null;
  const name = info.channel ?? info.uploader ?? id;
  return name === null ? null : { id, name, url: info.channel_url ?? info.uploader_url ?? null };
}

export function uploadDateOfInfo({ upload_date, timestamp }: InfoJson): string | null {
  const stated = upload_date?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const derived = timestamp ? new Date(timestamp * 1000).toJSON()?.slice(0, 10) : undefined;
  return [stated, derived].find(isRealDate) ?? null;
}

/** A date in the first years stands in for none. */
function isRealDate(date: string | undefined): boolean {
  return z.iso.date().safeParse(date).success && !date?.startsWith('000');
}

function chaptersOf({ chapters, duration }: InfoJson): Chapter[] {
  return chapters.map(({ start_time: start, end_time, title }, index) => ({
    start,
    end: end_time ?? chapters[index + 1]?.start_time ?? duration ?? start,
    title: title ?? `Chapter ${index + 1}`,
  }));
}
