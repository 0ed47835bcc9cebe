// What people do to an archived video.
import { z } from 'zod';
import { wordList } from '#libs/formats';
import { Failure } from '../failure.js';
import { call, event, type PayloadOf } from '../message.js';
import { pageOf, PageQuery, Text } from '../text.js';
import { Deletion, Tags, VideoState } from '../video-state.js';
import { CorrectedSongs, Identity } from '../video.js';

export const VideoChanges = z.object({
  hidden: z.boolean().optional().describe('A hidden video is kept, but only admins see it.'),
  tags: Tags.overwrite(wordList)
    .max(100)
    .optional()
    .describe("Replaces the archive's own tags. A comma parts two tags, and case does not tell them apart."),
  songs: CorrectedSongs.nullish().describe(
    "Replaces the video's songs. Null goes back to those that were found.",
  ),
});
export type VideoChanges = z.infer<typeof VideoChanges>;

export const EditVideo = call(
  'storage',
  'edit',
  'Hide, show or tag a video, or correct its songs.',
  Identity.extend(VideoChanges.shape),
  VideoState,
);
export type EditVideo = PayloadOf<typeof EditVideo>;

export const DeletionOrder = z.object({
  reason: Text.trim().min(1, 'say why the video is deleted').max(1_000),
  purge: z.boolean().default(false).describe('Remove the files now, and not after the grace period.'),
});
export type DeletionOrder = z.infer<typeof DeletionOrder>;

export const DeleteVideo = call(
  'storage',
  'delete',
  'Move a video to the trash.',
  Identity.extend({ ...DeletionOrder.shape, by: Text.max(200).nullable() }),
  VideoState,
);
export type DeleteVideo = PayloadOf<typeof DeleteVideo>;

export const UndeleteVideo = call(
  'storage',
  'undelete',
  'Take a video out of the trash. If its files are gone, lift its tombstone so that it can be archived again.',
  Identity,
  VideoState,
);

export const DeletedVideo = Identity.extend(Deletion.shape);
export type DeletedVideo = z.infer<typeof DeletedVideo>;

export const ListDeletions = call(
  'intake',
  'deletions',
  'Deleted videos, the latest first.',
  PageQuery.extend({
    stage: z
      .enum(['trash', 'due', 'purged'])
      .optional()
      .describe('`due` is the part of the trash whose grace period is over.'),
    ...Identity.partial().shape,
  }),
  pageOf(DeletedVideo),
);
export type ListDeletions = PayloadOf<typeof ListDeletions>;

export const OverdueVideo = Identity.extend({ subscription: Text, days: z.int() });
export type OverdueVideo = z.infer<typeof OverdueVideo>;

export const ListOverdueVideos = call(
  'intake',
  'overdue-videos',
  "Videos that have outlived their subscription's retention, and that nobody else asked for.",
  PageQuery,
  pageOf(OverdueVideo),
);
export type ListOverdueVideos = PayloadOf<typeof ListOverdueVideos>;

export const VideoDeleted = event(
  'video.deleted',
  'A video was moved to the trash.',
  DeletedVideo.omit({ purgedAt: true }),
);

/** The answer to a request for a video that has a tombstone. */
export function deletedFailure({ site, videoId }: Identity): Failure {
  const advice = `An admin can undo that with \`reprise trash restore ${site}/${videoId}\`.`;
  return new Failure('deleted', `The video ${videoId} was deleted from this archive. ${advice}`);
}
