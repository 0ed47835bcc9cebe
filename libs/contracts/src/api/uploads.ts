import { z } from 'zod';
import { ArchiveOptions, Wishes } from '../request.js';
import { Text } from '../text.js';

export const UploadQuery = z.object({
  name: Text.trim().min(1).max(500).describe("The file's name, which gives the video its title."),
  ...Wishes.pick({ profile: true, force: true }).shape,
  ...ArchiveOptions.pick({ maxHeight: true, embedSubtitles: true, keepOriginal: true }).shape,
});
export type UploadQuery = z.infer<typeof UploadQuery>;
