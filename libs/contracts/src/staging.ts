import { z } from 'zod';
import { currentWarningCode, isKind, WARNINGS } from '#libs/formats';
import { Fingerprint } from './fingerprint.js';
import type { Attempt, Ticket } from './request.js';
import { Text } from './text.js';
import { FileFacts, Identity, MediaFacts } from './video.js';

export const StagingKey = z
  .string()
  .max(1024)
  .refine((key) => !key.split('/').includes('..'), 'must not leave its folder');

/** A file in the staging bucket. Its key ends in the extension that it keeps in the archive. */
export const StagedFile = FileFacts.extend({
  key: StagingKey,
  linked: z
    .boolean()
    .optional()
    .describe('It was hashed where it lies, and is to be linked into the archive, not copied.'),
});
export type StagedFile = z.infer<typeof StagedFile>;

/** Where a copy came from: the video's own `source`, an `upload`, or the name of another archive. */
export const Origin = z.object({ name: Text, url: Text.optional() });
export type Origin = z.infer<typeof Origin>;

/** What a version lacks that its source had. */
export const Warning = z.object({
  code: z
    .string()
    .overwrite(currentWarningCode)
    .describe(`${Object.keys(WARNINGS).join(', ')}, or one of a later release.`),
  message: Text,
});
export type Warning = z.infer<typeof Warning>;

/** The shorter sides of pictures, as the site gives them. */
export const SiteHeights = z.object({
  fetchedHeight: z.int().optional().describe('Of the format that was downloaded.'),
  offeredHeight: z.int().optional().describe("Of the best that the site listed, whatever the request's cap."),
});

/** A video on its way through the staging bucket. */
export const StagedVideo = Identity.extend({
  metadataKey: StagingKey.describe('Holds the VideoMetadata, which can be too large for a message.'),
  files: z.array(StagedFile).refine((files) => files.some(isKind('media')), 'must hold a media file'),
  origin: Origin,
  ...SiteHeights.shape,
  media: MediaFacts.optional().describe(
    'Of a file that is kept as it is, and whose header was read already.',
  ),
  fingerprint: Fingerprint.optional(),
  warnings: z.array(Warning).default([]),
});
export type StagedVideo = z.infer<typeof StagedVideo>;

export function mediaOf<File extends Pick<FileFacts, 'kind'>>(files: readonly File[]): File {
  const media = files.find(isKind('media'));
  if (!media) throw new Error('The video has no media file.');
  return media;
}

/** The layout of the staging bucket. */
export const stagingFolders = {
  /** All that the stages write for a request. */
  request: (requestId: string) => `requests/${requestId}/`,
  /** One attempt's part of that. Each run of a job has a folder of its own inside it. */
  attempt: ({ requestId, attempt }: Attempt) => `requests/${requestId}/${attempt}/`,
  /** What was downloaded for a version. It may be the last copy, so it outlives the attempts. */
  source: ({ requestId, version }: Pick<Ticket, 'requestId' | 'version'>) =>
    `sources/${requestId}/${version}/`,
  /** Files handed in from outside. They may be the only copy, so they stay until their request ends. */
  upload: (uploadId: string) => `uploads/${uploadId}/`,
};
