import { z } from 'zod';
import { Text } from '#libs/contracts';
import { untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfprobe } from '../ffmpeg/run-ffprobe.js';

const Seconds = z.coerce.number().optional().catch(undefined);
const Ratio = z
  .string()
  .transform((text) => text.split(/[:/]/).map(Number))
  .transform(([above = 0, below = 0]) => (above > 0 && below > 0 ? above / below : 1))
  .default(1);
const ColourTag = z
  .string()
  .transform((tag) => (['unknown', 'reserved'].includes(tag) ? undefined : tag))
  .optional();

const Stream = z.object({
  index: z.int(),
  codec_type: z.string().optional(),
  codec_name: z.string().default('unknown'),
  time_base: Ratio,
  width: z.int().default(0),
  height: z.int().default(0),
  sample_aspect_ratio: Ratio,
  pix_fmt: z.string().default('unknown'),
  field_order: z.string().default('unknown'),
  color_range: ColourTag,
  color_space: ColourTag,
  color_transfer: ColourTag,
  color_primaries: ColourTag,
  channels: z.int().default(0),
  disposition: z.object({ default: z.int(), attached_pic: z.int() }),
  tags: z.object({ language: Text.optional() }).default({}),
  side_data_list: z.array(z.object({ rotation: z.number().optional() })).default([]),
});
export type Stream = z.infer<typeof Stream>;

const Header = z.object({
  format: z.object({ format_name: z.string(), duration: Seconds }),
  streams: z.array(Stream),
  chapters: z.array(
    z.object({
      start_time: z.coerce.number(),
      end_time: z.coerce.number(),
      tags: z.object({ title: Text.optional() }).default({}),
    }),
  ),
});
export type Header = z.infer<typeof Header>;

/** What a file says of itself. Only its start is read. */
export async function readHeader(context: MediaContext, path: string): Promise<Header> {
  const lines: string[] = [];
  const options = ['-show_format', '-show_streams', '-show_chapters', '-of', 'json'];
  await runFfprobe(context, untrusted(path, options), (line) => lines.push(line));
  return Header.parse(JSON.parse(lines.join('\n')));
}
