// The lines that `videoArguments` makes yt-dlp print.
import { z } from 'zod';
import { InfoJson } from '#libs/sites';

export const figure = z.number().optional().catch(undefined);
export const word = z.string().optional().catch(undefined);

/** What is known of a video before its first byte is fetched. */
export const Found = InfoJson.extend({
  media_type: word,
  live_status: word,
  release_timestamp: figure,
  filesize: figure,
  filesize_approx: figure,
  playlist_id: word,
  playlist_count: figure,
});
export type Found = z.infer<typeof Found>;

const Transfer = z.object({
  downloaded_bytes: figure,
  total_bytes: figure,
  total_bytes_estimate: figure,
  speed: figure,
});
export type Transfer = z.infer<typeof Transfer>;

/** Of the file as it was saved. The operator's arguments can cut stretches out of it. */
const Timing = InfoJson.pick({ duration: true, chapters: true });
export type Timing = z.infer<typeof Timing>;

const Report = z.union([
  z.object({ found: Found }),
  z.object({ saved: z.string(), timing: Timing }),
  z.object({ progress: Transfer, format: z.string().nullable() }),
]);

export function reportIn(line: string): z.infer<typeof Report> | undefined {
  return Report.safeParse(jsonIn(line)).data;
}

/** The operator's own arguments can make yt-dlp print anything. */
export function jsonIn(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
