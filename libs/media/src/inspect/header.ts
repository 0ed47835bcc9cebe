import { z } from 'zod';
import { Text } from '#libs/contracts';
import { type Options, untrusted } from '../ffmpeg/command.js';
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

/** Containers differ in how they spell a tag's name. */
const StreamTags = z
  .record(z.string(), Text)
  .transform((tags) =>
    Object.fromEntries(Object.entries(tags).map(([name, tag]) => [name.toLowerCase(), tag])),
  );

const SideData = z.object({
  side_data_type: z.string().optional(),
  type: z.string().optional().catch(undefined),
  rotation: z.number().optional(),
  dv_bl_signal_compatibility_id: z.number().optional(),
});

const Stream = z.object({
  index: z.int(),
  codec_type: z.string().optional(),
  codec_name: z.string().default('unknown'),
  codec_tag_string: z.string().optional(),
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
  sample_rate: z.coerce.number().catch(0),
  disposition: z.object({ default: z.int(), attached_pic: z.int() }),
  tags: StreamTags.default({}),
  side_data_list: z.array(SideData).default([]),
});
export type Stream = z.infer<typeof Stream>;

const Header = z.object({
  format: z.object({ format_name: z.string(), duration: Seconds, probe_score: z.int().default(100) }),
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

/** A broadcaster may move a track to another PID midway, which would otherwise end it and begin a new one. */
export function readingOf({ format }: Header): Options {
  return format.format_name === 'mpegts' ? ['-merge_pmt_versions', 1] : [];
}

/** What a file says of itself. Only its start is read. */
export async function readHeader(context: MediaContext, path: string): Promise<Header> {
  const read = async (reading: Options) => {
    const lines: string[] = [];
    const options = [...reading, '-show_format', '-show_streams', '-show_chapters', '-of', 'json'];
    await runFfprobe(context, untrusted(path, options), (line) => lines.push(line));
    return Header.parse(JSON.parse(lines.join('\n')));
  };
  const header = await read([]);
  const reading = readingOf(header);
  return reading.length > 0 ? read(reading) : header;
}
