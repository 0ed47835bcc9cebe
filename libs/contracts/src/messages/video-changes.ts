// How the other services learn that a video's state has changed.
import { z } from 'zod';
import { Quality, VersionRef } from '../manifest.js';
import { call, event, type PayloadOf, signal } from '../message.js';
import { Origin } from '../staging.js';
import { Text, Timestamp } from '../text.js';
import { Deletion } from '../video-state.js';
import { Identity, ProfileName } from '../video.js';

/** It names the video and no more, since bots hear it too. A follower reads the rest, so the order does not matter. */
export const VideoChanged = event(
  'video.changed',
  'Something about an archived video may have changed, such as its tags, or whether it is hidden or deleted.',
  Identity.extend({
    changeId: z.uuid(),
    revision: z.int().describe('Of its state, which each change counts up.'),
  }),
);
export type VideoChanged = PayloadOf<typeof VideoChanged>;

export const ChangeFollowed = signal(
  'change-followed',
  'A service has caught up with a change to a video.',
  z.object({ changeId: z.uuid(), service: z.string() }),
);

export const StoredSummary = Identity.extend({
  held: z
    .array(
      VersionRef.pick({ version: true }).extend({
        profile: ProfileName,
        title: Text,
        url: Text.nullable(),
        archivedAt: Timestamp,
        origin: Origin.optional(),
        ...Quality.shape,
      }),
    )
    .describe('The newest version in each profile.'),
  deletion: Deletion.nullable(),
  readAt: Timestamp.describe('A version that was archived after this may be missing from `held`.'),
});
export type StoredSummary = z.infer<typeof StoredSummary>;

export const SummariseVideo = call(
  'storage',
  'summary',
  'What the archive holds of one video, in brief.',
  Identity,
  StoredSummary.extend({ revision: z.int() }),
);

/** Storage of release 0.1.0 calls this, and the catalog's `reindex`, where later ones publish the event. */
export const RecordStoredVideo = call(
  'intake',
  'holdings',
  'Tell intake what the archive holds of one video.',
  StoredSummary,
  z.null(),
);
