// What Patchwork's clients expect, which is why these names are in snake case.
import { z } from 'zod';
import { mediaOf, type VideoView } from '#libs/contracts';

export const Video = z.object({
  video_id: z.string(),
  title: z.string(),
  channel_name: z.string(),
  channel_id: z.string(),
  upload_date: z.string(),
  description: z.string(),
});
export type Video = z.infer<typeof Video>;

export const FileData = z.object({
  video_id: z.string(),
  file_size: z.number(),
  file_size_units: z.literal('MB'),
  file_type: z.string(),
});

export const pagesOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ pages: z.int(), results: z.array(item) });

/** Patchwork answers a miss with 200 and this. */
export const orMiss = <Found extends z.ZodType>(found: Found) =>
  z.union([found, z.object({ error: z.string() })]);

export const PAGE_SIZE = 14;
export const ROW_LENGTH = 6;
export const Page = z.object({ page: z.int().min(1).default(1) });
export const Count = z.object({ count: z.int().min(1).max(50).default(ROW_LENGTH) });

export const READ = { role: 'viewer', cors: true } as const;

export function toVideo({ id, title, channel, uploadDate, description }: VideoView): Video {
  const from = { channel_name: channel?.name ?? '', channel_id: channel?.key ?? '' };
  return { video_id: id, title, ...from, upload_date: uploadDate ?? '', description };
}

export function toFileData({ id, versions: [played] }: VideoView): z.infer<typeof FileData> {
  const { size, name } = mediaOf(played.files);
  return {
    video_id: id,
    file_size: megabytes(size),
    file_size_units: 'MB',
    file_type: name.replace(/.*\./, ''),
  };
}

/** Patchwork's "MB" is 2²⁰ bytes, to two decimals. */
export function megabytes(bytes: number): number {
  return Math.round((bytes / 2 ** 20) * 100) / 100;
}
