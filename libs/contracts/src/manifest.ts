import { z } from 'zod';
import { Fingerprint } from './fingerprint.js';
import { Origin, SiteHeights, Warning } from './staging.js';
import { Timestamp } from './text.js';
import {
  FileFacts,
  Identity,
  MediaFacts,
  ProfileName,
  SongCredit,
  VersionId,
  VideoMetadata,
} from './video.js';

export const MANIFEST_FORMAT = 1;
export const MANIFEST_NAME = 'manifest.json';
export const STATE_NAME = 'state.json';

const Figures = z.record(z.string(), z.json());

/** How the media file was made, and what was checked before it was published. */
export const Processing = z.object({
  video: z.enum(['copied', 'encoded']).nullable(),
  audio: z.enum(['copied', 'encoded']).nullable(),
  settings: Figures,
  check: Figures,
});
export type Processing = z.infer<typeof Processing>;

export const ManifestFile = FileFacts.extend({ name: z.string().regex(/^\w[\w.-]*$/) });
export type ManifestFile = z.infer<typeof ManifestFile>;

/** One version of one video. It is written last, so a version without one does not exist. */
export const Manifest = Identity.extend({
  format: z.literal(MANIFEST_FORMAT),
  version: VersionId,
  profile: ProfileName,
  archivedAt: Timestamp,
  origin: Origin,
  metadata: VideoMetadata,
  song: SongCredit.optional().describe('What it was archived as, and its media is tagged with.'),
  maxHeight: z.int().optional().describe('The cap that it was asked for with.'),
  ...SiteHeights.shape,
  media: MediaFacts,
  processing: Processing,
  files: z.array(ManifestFile),
  warnings: z.array(Warning),
  fingerprint: Fingerprint.optional(),
});
export type Manifest = z.infer<typeof Manifest>;

/** How a version compares with its source, and so whether a better one could be had. */
export const Quality = Manifest.pick({ maxHeight: true, offeredHeight: true }).extend({
  height: z.int().optional().describe('The shorter side of its picture, if it has one.'),
  warnings: z.array(Warning).default([]),
});
export type Quality = z.infer<typeof Quality>;

export function qualityOf({ media, maxHeight, fetchedHeight, offeredHeight, warnings }: Manifest): Quality {
  const measured = Math.min(media.width ?? 0, media.height ?? 0) || undefined;
  // A site's figure can differ from its file's. It is the one to hold against that site's other formats.
  const isAsFetched = measured && fetchedHeight && maxHeight && fetchedHeight <= maxHeight;
  return { height: isAsFetched ? fetchedHeight : measured, maxHeight, offeredHeight, warnings };
}

export const VersionRef = Identity.extend({ version: VersionId });
export type VersionRef = z.infer<typeof VersionRef>;

/** The layout of the archive bucket. */
export const archiveKeys = {
  root: 'videos/',
  video: ({ site, videoId }: Identity) => `videos/${site}/${keySegment(videoId)}/`,
  state: (video: Identity) => archiveKeys.video(video) + STATE_NAME,
  version: (ref: VersionRef) => `${archiveKeys.video(ref)}${ref.version}/`,
  file: (ref: VersionRef, name: string) => archiveKeys.version(ref) + name,
  manifest: (ref: VersionRef) => archiveKeys.file(ref, MANIFEST_NAME),
};

/** The video that a folder of the archive belongs to, if it is named as one. */
export function videoOfFolder(folder: string): Identity | undefined {
  const [, site, segment = ''] = folder.split('/');
  const unescape = (bytes: string) => Buffer.from(bytes.replaceAll('=', ''), 'hex').toString();
  const video = Identity.safeParse({ site, videoId: segment.replace(/(=[0-9a-f]{2})+/g, unescape) }).data;
  return video && archiveKeys.video(video) === folder ? video : undefined;
}

/** Ids are the site's to choose. Each byte that a key or a disk could misread becomes `=XX`. */
function keySegment(id: string): string {
  const escape = (character: string) => Buffer.from(character).toString('hex').replace(/../g, '=$&');
  return id.replace(/[^A-Za-z0-9_-]/gu, escape);
}
