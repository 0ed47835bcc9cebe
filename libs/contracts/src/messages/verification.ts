import { z } from 'zod';
import { call, event, type PayloadOf } from '../message.js';
import { Lane, RequestId } from '../request.js';
import { Text, Timestamp } from '../text.js';
import { VideoState } from '../video-state.js';
import { Identity, ProfileName, Site, VersionId, VideoId } from '../video.js';
import { VideoBatch } from './copies.js';
import { StoredSummary } from './video-changes.js';

/** The two buckets that hold a video. */
export const Side = z.enum(['archive', 'mirror']);
export type Side = z.infer<typeof Side>;

export const Finding = z.object({
  problem: z.enum(['missing', 'damaged', 'orphaned', 'uncatalogued']),
  side: Side.default('archive'),
  key: z.string(),
  site: Site.nullable(),
  videoId: VideoId.nullable(),
  detail: z.string(),
  repair: z
    .object({
      outcome: z.enum(['mended', 'requested', 'impossible']),
      note: z.string(),
      requestIds: z.array(RequestId).default([]),
    })
    .optional(),
});
export type Finding = z.infer<typeof Finding>;

export const Extent = z.object({ videos: z.int(), files: z.int(), bytes: z.int() });
export type Extent = z.infer<typeof Extent>;

/** What a walk through the archive has met, in all or on one stretch. */
export const Survey = Extent.extend({ findings: z.array(Finding) });
export type Survey = z.infer<typeof Survey>;

/** Pass `next` back as `cursor` until it is null. */
export const Stretch = Survey.extend({ next: z.string().nullable() });
export type Stretch = z.infer<typeof Stretch>;

const Walk = z.object({ cursor: z.string().max(2_000).optional() });

export const VerifyOptions = z.object({
  deep: z.boolean().default(false).describe('Hash every file, and do not only compare sizes.'),
  repair: z
    .boolean()
    .default(false)
    .describe('Mend each side from the other, and fetch again what neither has.'),
  force: z.boolean().default(false).describe('Repair even though much has vanished at once.'),
});
export type VerifyOptions = z.infer<typeof VerifyOptions>;

export const VerifyArchive = call(
  'storage',
  'verify',
  'Compare catalog, manifests and objects, for the next few videos.',
  Walk.extend(VerifyOptions.shape),
  Stretch,
);
export type VerifyArchive = PayloadOf<typeof VerifyArchive>;

export const RebuildCatalog = call(
  'storage',
  'rebuild',
  'Tell the catalog and intake of the next few videos in the bucket.',
  Walk,
  Stretch,
);
export type RebuildCatalog = PayloadOf<typeof RebuildCatalog>;

export const IndexedVideo = StoredSummary.extend({
  extent: Extent,
  isSuspect: z.boolean().describe('Whether its folder differs from what its records say.'),
});
export type IndexedVideo = z.infer<typeof IndexedVideo>;

export const ReindexVideos = {
  ...call(
    'catalog',
    'reindex-videos',
    'Read these videos from the archive bucket again.',
    VideoBatch,
    z.array(IndexedVideo),
  ),
  timeoutMs: 60_000,
};

export const RebuildVideos = {
  ...call(
    'intake',
    'rebuild-videos',
    'Have the catalog read these videos again, and make the requests true to what it read.',
    VideoBatch,
    z.array(IndexedVideo),
  ),
  timeoutMs: 90_000,
};

export const CatalogRecord = z.object({
  versions: z.array(z.object({ version: VersionId, profile: ProfileName })),
  state: VideoState,
});
export type CatalogRecord = z.infer<typeof CatalogRecord>;

/** Storage of release 0.1.0 calls this, where later ones ask for `copies`. */
export const GetCatalogRecord = call(
  'catalog',
  'record',
  'What the catalog believes the bucket to hold of one video.',
  Identity,
  CatalogRecord.nullable(),
);

export const ListDueVideos = call(
  'catalog',
  'due',
  'Videos that have not been hashed, or looked for at their source, since a time. The longest due come first.',
  z.object({
    duty: z.enum(['scrub', 'source-check']),
    since: Timestamp,
    limit: z.int().min(1).max(200),
    exceptSites: z.array(Site).default([]),
  }),
  z.array(Identity),
);
export type ListDueVideos = PayloadOf<typeof ListDueVideos>;

export const RefetchVideo = call(
  'intake',
  'refetch',
  'Ask for a new version of an archived video, with the options that it was first asked for with.',
  Identity.extend({ profile: ProfileName.optional().describe('Left out, each that is held.'), lane: Lane }),
  z.object({ requestIds: z.array(RequestId).min(1) }),
);
export type RefetchVideo = PayloadOf<typeof RefetchVideo>;

export const VideoDamaged = event(
  'video.damaged',
  'Files of a video were found to be missing or changed.',
  Identity.extend({
    title: Text,
    keys: z.array(z.string()),
    keysInMirror: z.array(z.string()).default([]),
    at: Timestamp,
  }),
);
