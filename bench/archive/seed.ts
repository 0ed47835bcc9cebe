import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seal } from '#libs/archive-records';
import { archiveKeys, Manifest, MANIFEST_FORMAT, type VersionRef } from '#libs/contracts';
import { DAY_MS } from '#libs/runtime';

const VIDEOS_PER_CHANNEL = 200;
const WORDS = [
  'karaoke',
  'live',
  'cover',
  'morning',
  'talk',
  'game',
  '歌枠',
  '雑談',
  'night',
  'relay',
  'part',
];
const MEDIA = Buffer.alloc(1_000, 'media');
const MEDIA_SHA256 = createHash('sha256').update(MEDIA).digest('hex');
export const MEDIA_NAME = 'media.webm';

/** Its id is as scattered as YouTube's are. */
export function videoAt(place: number): VersionRef {
  const videoId = createHash('sha256').update(String(place)).digest('base64url').slice(0, 11);
  return { site: 'youtube', videoId, version: 'v1' };
}

/** Writes videos into an archive's folder. Each is as small as one can be, so that only their number is measured. */
export function seed(folder: string, videos: number): void {
  for (let place = 0; place < videos; place++) {
    const manifest = manifestAt(place, Math.ceil(videos / VIDEOS_PER_CHANNEL));
    mkdirSync(join(folder, archiveKeys.version(manifest)), { recursive: true });
    writeFileSync(join(folder, archiveKeys.file(manifest, MEDIA_NAME)), MEDIA);
    writeFileSync(join(folder, archiveKeys.manifest(manifest)), seal(manifest));
  }
}

function manifestAt(place: number, channels: number): Manifest {
  const video = videoAt(place);
  const channel = place % channels;
  const word = (step: number) => WORDS[Math.floor(place / step) % WORDS.length];
  // Within the last three weeks, so that neither the scrub nor the source watch has anything to do.
  const archivedAt = new Date(Date.now() - DAY_MS - (place % 20_000) * 60_000).toISOString();
  return Manifest.parse({
    ...video,
    format: MANIFEST_FORMAT,
    profile: 'webm',
    archivedAt,
    origin: { name: 'source' },
    metadata: {
      title: `${word(1)} ${word(7)} ${word(61)} ${place % 500}`,
      description: `${word(3)} ${word(13)}. `.repeat(20),
      channel: { id: `UC${channel}`, name: `Channel ${channel}` },
      uploadDate: new Date(Date.UTC(2018, 0, 1 + (place % 2_003))).toISOString().slice(0, 10),
      sourceUrl: `https://www.youtube.com/watch?v=${video.videoId}`,
    },
    media: {
      duration: 60 + (place % 7_001),
      width: 1920,
      height: 1080,
      videoCodec: 'vp9',
      audioCodec: 'opus',
    },
    processing: { video: 'copied', audio: 'copied', settings: {}, check: {} },
    files: [
      {
        kind: 'media',
        name: MEDIA_NAME,
        contentType: 'video/webm',
        size: MEDIA.length,
        sha256: MEDIA_SHA256,
      },
    ],
    warnings: [],
  });
}
