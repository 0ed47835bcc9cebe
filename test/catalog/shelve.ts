import { seal, writeRecord } from '#libs/archive-records';
import { archiveKeys, Manifest, ReindexVideo, VideoState } from '#libs/contracts';
import type { Stack } from '../support/stack.js';

export interface Shelved {
  id: string;
  title?: string;
  description?: string;
  /** A name, from which the channel's id is made. */
  channel?: string;
  uploadDate?: string;
  sourceTags?: string[];
  site?: string;
  version?: string;
  profile?: string;
  song?: { artist: string; title: string };
  duration?: number;
  archivedAt?: string;
  media?: string | Buffer;
  thumbnail?: string | Buffer;
  /** WebVTT by language. */
  subtitles?: Record<string, string>;
  chapters?: { start: number; end: number; title: string }[];
  /** The text of one further file of each kind. */
  files?: Record<string, string>;
  /** What `state.json` holds. */
  state?: object;
}

/** Text that means something to HTML, XML, YAML, Liquid or a file system. */
export const AWKWARD = `"A": it's <script>alert(1)</script> & ]]> a/b\\c\n---\n{{ site.time }} {% endraw %} # 42% 歌🎤`;

const MEDIA = { webm: ['webm', 'video/webm'], mp4: ['mp4', 'video/mp4'], audio: ['opus', 'audio/ogg'] };

/** Writes a version into the archive bucket, as storage would, and tells nobody. */
export async function store({ archiveBucket }: Stack, video: Shelved) {
  const { id, site = 'youtube', version = 'v1', profile = 'webm', channel, title = id } = video;
  const ref = { site, videoId: id, version };
  const put = async (kind, name, contentType, content, language?) => {
    const digest = await archiveBucket.put(archiveKeys.file(ref, name), [Buffer.from(content)]);
    return { kind, name, contentType, language, ...digest };
  };
  const [extension, type] = MEDIA[profile];
  const files = await Promise.all([
    put('media', `media.${extension}`, type, video.media ?? `media of ${id}`),
    ...(video.thumbnail ? [put('thumbnail', 'thumbnail.jpg', 'image/jpeg', video.thumbnail)] : []),
    ...Object.entries(video.files ?? {}).map(([kind, text]) =>
      put(kind, `${kind}.json`, 'application/json', text),
    ),
    ...Object.entries(video.subtitles ?? {}).map(([language, text]) =>
      put('subtitle', `subtitle.${language}.vtt`, 'text/vtt', text, language),
    ),
  ]);
  const picture = profile === 'audio' ? { width: null, height: null } : { width: 160, height: 90 };
  const manifest = Manifest.parse({
    ...ref,
    format: 1,
    profile,
    archivedAt: video.archivedAt ?? '2025-01-01T12:00:00.000Z',
    song: video.song,
    origin: { name: 'source' },
    metadata: {
      title,
      description: video.description,
      channel: channel && { id: channelId(channel), name: channel },
      uploadDate: video.uploadDate,
      sourceUrl: site === 'youtube' ? `https://www.youtube.com/watch?v=${id}` : null,
      tags: video.sourceTags,
      chapters: video.chapters,
    },
    media: { duration: video.duration ?? 60, ...picture, videoCodec: 'vp9', audioCodec: 'opus' },
    processing: { video: 'copied', audio: 'copied', settings: {}, check: {} },
    files,
    warnings: [],
  });
  await writeRecord(archiveBucket, archiveKeys.manifest(ref), seal(manifest));
  if (video.state)
    await writeRecord(archiveBucket, archiveKeys.state(ref), seal(VideoState.parse(video.state)));
  return manifest;
}

/** Stores these videos, and has the catalog index them. */
export async function shelve(stack: Stack, ...videos: Shelved[]) {
  for (const video of videos) await stack.broker.call(ReindexVideo, await store(stack, video));
}

export const channelId = (name: string) => `UC${Buffer.from(name).toString('hex')}`;

/** Each cue is its start in seconds, under a minute, and its text. */
export function vtt(...cues: [number, string][]) {
  const time = (seconds) => `00:${seconds.toFixed(3).padStart(6, '0')}`;
  return `WEBVTT\n\n${cues.map(([start, text]) => `${time(start)} --> ${time(start + 2)}\n${text}\n\n`).join('')}`;
}

export const idsOf = ({ items }) => items.map(({ id }) => id);
