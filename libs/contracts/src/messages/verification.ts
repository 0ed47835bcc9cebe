import { z } from 'zod';
import { call, event, type PayloadOf } from '../message.js';
import { Lane, RequestId } from '../request.js';
import { Text, Timestamp } from '../text.js';
import { VideoState } from '../video-state.js';
import { Identity, ProfileName, Site, VersionId, VideoId } from '../video.js';

export const Finding = z.object({
  problem: z.enum(['missing', 'damaged', 'orphaned', 'uncatalogued']),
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

/** What a walk through the archive has met, in all or on one stretch. */
export const Survey = z.object({
  videos: z.int(),
  files: z.int(),
  bytes: z.int(),
  findings: z.array(Finding),
});
export type Survey = z.infer<typeof Survey>;

/** Pass `next` back as `cursor` until it is null. */
export const Stretch = Survey.extend({ next: z.string().nullable() });
export type Stretch = z.infer<typeof Stretch>;

const Walk = z.object({ cursor: z.string().max(2_000).optional() });

export const VerifyOptions = z.object({
  deep: z.boolean().default(false).describe('Hash every file, and do not only compare sizes.'),
  repair: z.boolean().default(false).describe('Mend what can be mended, and fetch damaged videos again.'),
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

export const CatalogRecord = z.object({
  versions: z.array(z.object({ version: VersionId, profile: ProfileName })),
  state: VideoState,
});
export type CatalogRecord = z.infer<typeof CatalogRecord>;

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
  Identity.extend({ title: Text, keys: z.array(z.string()), at: Timestamp }),
);
