// The copies of the archive: the catalog's of each record, and the mirror's of everything.
import { z } from 'zod';
import { call, type PayloadOf, signal } from '../message.js';
import { Text } from '../text.js';
import { VideoState } from '../video-state.js';
import { Identity, ProfileName, VersionId } from '../video.js';

/** The most videos that one call is about. */
export const BATCH_SIZE = 50;

export const VideoBatch = z.object({ videos: z.array(Identity).max(BATCH_SIZE) });
export type VideoBatch = z.infer<typeof VideoBatch>;

/** What the catalog last read of one video. It outlasts a purge, as the copy of the tombstone. */
export const CatalogCopy = z.object({
  state: VideoState,
  versions: z.array(
    z.object({
      version: VersionId,
      profile: ProfileName,
      manifest: z.string().nullable().describe('Its text. Null if that does not fit in a message.'),
      isRecalled: z
        .boolean()
        .describe('Release 0.1.0 kept no text, so this one is put together from what the catalog shows.'),
    }),
  ),
  isDueForMirror: z.boolean().describe('Whether the mirror has yet to catch up with it.'),
});
export type CatalogCopy = z.infer<typeof CatalogCopy>;

export const GetCatalogCopies = call(
  'catalog',
  'copies',
  "The catalog's copies of these videos' records, in order, for as many as fit in one reply.",
  VideoBatch,
  z.array(CatalogCopy.nullable()),
);

export const ListFolders = call(
  'catalog',
  'folders',
  'The next folders that the archive should have, in the order of their keys.',
  z.object({ after: z.string().max(2_000) }),
  z.array(z.string()),
);
export type ListFolders = PayloadOf<typeof ListFolders>;

const MirrorName = z.string().min(1).max(2_000);

export const SampleMedia = call(
  'catalog',
  'sample',
  'The media files of a few random videos that are thought to be whole, by which to tell that a disk is there.',
  z.object({ mirror: MirrorName.optional().describe('Only of those that this mirror holds.') }),
  z.array(Identity.extend({ key: z.string() })),
);
export type SampleMedia = PayloadOf<typeof SampleMedia>;

export const AdoptMirror = call(
  'catalog',
  'adopt-mirror',
  'Make every video due that this mirror is not known to hold.',
  z.object({ mirror: MirrorName, afresh: z.boolean().default(false).describe('It has lost what it held.') }),
  z.object({ isNew: z.boolean().describe('Whether it is known to hold nothing.') }),
);
export type AdoptMirror = PayloadOf<typeof AdoptMirror>;

export const DueForMirror = Identity.extend({
  stamp: z.uuid().describe('Each change to the video gives it another.'),
});
export type DueForMirror = z.infer<typeof DueForMirror>;

export const ListDueForMirror = call(
  'catalog',
  'due-for-mirror',
  'Videos that the mirror must catch up with. The latest change comes first, so that no backlog holds it up.',
  z.object({}),
  z.array(DueForMirror),
);

export const Mirrored = DueForMirror.extend({
  isWhole: z.boolean().describe('Whether both the archive and the mirror hold all its files.'),
  failure: Text.nullable().describe('Why it must be tried again.'),
});
export type Mirrored = z.infer<typeof Mirrored>;

export const RecordMirrored = call(
  'catalog',
  'mirrored',
  'Note how far the mirror got with these videos. One that has changed since stays due.',
  z.object({
    mirror: MirrorName,
    videos: z.array(Mirrored).max(BATCH_SIZE),
    retrySeconds: z.number().min(0),
  }),
  z.null(),
);
export type RecordMirrored = PayloadOf<typeof RecordMirrored>;

const CopyCounts = z.object({
  videos: z.int(),
  oneCopy: z.int().describe('The videos whose files do not all lie both in the archive and in the mirror.'),
});

const Behind = z.int().describe('The videos with a version, a change or a purge that has yet to be copied.');

export const CountCopies = call(
  'catalog',
  'count-copies',
  'How much of the archive this mirror holds.',
  z.object({ mirror: MirrorName.nullable() }),
  CopyCounts.extend({ behind: Behind, failure: Text.nullable() }),
);
export type CountCopies = PayloadOf<typeof CountCopies>;

export const Copies = CopyCounts.extend({
  halted: Text.nullable().describe('Why nothing is written to the archive, if much of it has vanished.'),
  mirror: z
    .object({
      name: z.string(),
      behind: Behind,
      problem: Text.nullable().describe('Why it cannot be used, or a copy failed.'),
    })
    .nullable()
    .describe('Null if none is set.'),
});
export type Copies = z.infer<typeof Copies>;

export const GetCopies = call(
  'storage',
  'copies',
  'How many videos have only one copy, and how the mirror is doing.',
  z.object({}),
  Copies,
);

export const MirrorWanted = signal(
  'mirror-wanted',
  'Videos may have become due for the mirror.',
  z.object({}),
);
