import { z } from 'zod';
import { ManifestFile } from '../manifest.js';
import { ArchiveOptions, Wishes } from '../request.js';
import { Warning } from '../staging.js';
import { Identity, MediaFacts, VideoMetadata } from '../video.js';

export const ImportedFile = ManifestFile.pick({ size: true, sha256: true });
export type ImportedFile = z.infer<typeof ImportedFile>;

const { maxHeight } = ArchiveOptions.shape;

/** The copy that someone brings may be the last, so it is scaled down only if they ask. */
export const ImportOptions = ArchiveOptions.extend({ maxHeight: maxHeight.unwrap().default(4320) });

/** A video that someone already has, whose files have been put in an import's folder. */
export const ImportedVideo = Identity.extend({
  ...Wishes.pick({ profile: true, force: true }).shape,
  options: ImportOptions.prefault({}),
  metadata: VideoMetadata,
  files: z.array(ManifestFile).max(500),
  linked: z
    .boolean()
    .default(false)
    .describe("The files were put in staging's folder on this machine, and take no more disk."),
  media: MediaFacts.optional().describe(
    "What the media's header says. With it, an `original` is archived without being decoded.",
  ),
  warnings: z.array(Warning).max(500).default([]),
});
export type ImportedVideo = z.infer<typeof ImportedVideo>;
