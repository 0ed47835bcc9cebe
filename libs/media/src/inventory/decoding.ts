import type { Input } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfprobe } from '../ffmpeg/run-ffprobe.js';

const ENTRIES = [
  'packet=stream_index,pts_time,dts_time,duration_time,flags',
  'packet_side_data=side_data_type',
  'frame=stream_index,best_effort_timestamp_time,width,height,sample_aspect_ratio,channels',
  'log=level,message',
].join(':');

/** A packet as it is read, or a frame as it leaves its decoder. What it does not state is NaN. */
export interface Step {
  readonly kind: 'packet' | 'frame';
  readonly stream: number;
  /** When it is shown. */
  readonly time: number;
  /** When it is decoded, which unlike `time` only rises. */
  readonly turn: number;
  readonly duration: number;
  readonly width: number;
  readonly height: number;
  readonly pixelShape: number;
  readonly channels: number;
  readonly isHidden: boolean;
  /** A packet that the demuxer doubts, or a frame of which the decoder complained. */
  readonly isFaulty: boolean;
  /** A packet that brings its decoder new settings. */
  readonly renewsHeaders: boolean;
}

/** Decodes with ffprobe, which unlike ffmpeg tells of each packet and each frame. */
export async function followDecoding(
  context: MediaContext,
  input: Input,
  hear: (step: Step) => void,
): Promise<void> {
  const options = [...input.options, '-show_entries', ENTRIES, '-of', 'compact'];
  // The parts of one step may come on lines of their own.
  let lines = '';
  const flush = () => {
    const step = parseStep(lines);
    if (step) hear(step);
    lines = '';
  };
  await runFfprobe(context, { ...input, options }, (line) => {
    if (/^(packet|frame)\|/.test(line)) flush();
    lines += `${line}|`;
  });
  flush();
}

export function parseStep(text: string): Step | undefined {
  const fields = new Map([...text.matchAll(/[|:](\w+)=([^|]*)/g)].map(([, name, value]) => [name, value]));
  const figure = (...names: string[]) =>
    names.map((name) => Number.parseFloat(fields.get(name) ?? '')).find(Number.isFinite) ?? NaN;
  const stream = figure('stream_index');
  if (!Number.isInteger(stream)) return undefined;

  const flags = fields.get('flags') ?? '';
  const [above = 0, below = 0] = (fields.get('sample_aspect_ratio') ?? '').split(':').map(Number);
  return {
    kind: text.startsWith('packet') ? 'packet' : 'frame',
    stream,
    time: figure('best_effort_timestamp_time', 'pts_time', 'dts_time'),
    turn: figure('dts_time', 'pts_time'),
    duration: figure('duration_time'),
    width: figure('width'),
    height: figure('height'),
    pixelShape: above > 0 && below > 0 ? above / below : 1,
    channels: figure('channels'),
    isHidden: flags.includes('D'),
    isFaulty: flags.includes('C') || /level=(8|16)\||message=concealing/.test(text),
    renewsHeaders: text.includes('New Extradata'),
  };
}
