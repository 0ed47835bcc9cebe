import { Failure } from '#libs/contracts';
import { untrusted } from '../ffmpeg/command.js';
import { flawOfReading } from '../ffmpeg/faults.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfprobe } from '../ffmpeg/run-ffprobe.js';
import { type Header, readingOf } from './header.js';
import type { Packet, Span } from './timeline.js';

const ENTRIES = 'packet=stream_index,pts,dts,duration,size,flags,data_hash';
/** Each frame's time is held in memory. This many last 18 hours at 60 a second. */
const MOST_FRAMES = 4_000_000;

/** A step back that is longer than any packet of sound. */
const REWIND_SECONDS = 0.5;

/** A track of sound has too many packets to keep an object for each. */
export interface Sound extends Span {
  readonly times: readonly number[];
  readonly checksums: readonly number[];
  /** The stretches that its clock runs through a second time. */
  readonly rewinds: readonly Span[];
}

export interface Contents {
  /** By stream index. */
  readonly pictures: ReadonlyMap<number, Packet[]>;
  readonly sounds: ReadonlyMap<number, Sound>;
  /** When each stream's last packet ends. One that holds no packet is left out. */
  readonly ends: ReadonlyMap<number, number>;
  readonly flaw: ReturnType<typeof flawOfReading>;
}

class SoundLog implements Sound {
  start = Infinity;
  end = -Infinity;
  readonly times: number[] = [];
  readonly checksums: number[] = [];
  readonly rewinds: Span[] = [];

  add({ time, duration, checksum }: Packet): void {
    const previous = this.times.at(-1) ?? time;
    if (time < previous - REWIND_SECONDS) this.rewinds.push({ start: time, end: previous });
    this.start = Math.min(this.start, time);
    this.end = Math.max(this.end, time + duration);
    this.times.push(time);
    this.checksums.push(checksum);
  }
}

/** What a file really holds. All of it is read, and none of it decoded. */
export async function readPackets(context: MediaContext, path: string, header: Header): Promise<Contents> {
  const pictures = new Map<number, Packet[]>();
  const sounds = new Map<number, SoundLog>();
  const ends = new Map<number, number>();
  let frames = 0;
  const options = [
    ...readingOf(header),
    '-show_entries',
    ENTRIES,
    '-show_data_hash',
    'adler32',
    '-of',
    'csv=p=0',
  ];

  const said = await runFfprobe(context, untrusted(path, options), (line) => {
    const stream = header.streams[Number.parseInt(line)];
    const packet = stream && parsePacket(line, stream.time_base);
    if (!packet) return;
    const { index, codec_type } = stream;
    ends.set(index, Math.max(ends.get(index) ?? 0, packet.time + packet.duration));
    if (codec_type === 'video') {
      if (++frames > MOST_FRAMES) throw new Failure('too_large', `The video has over ${MOST_FRAMES} frames.`);
      if (!pictures.has(index)) pictures.set(index, []);
      pictures.get(index)?.push(packet);
    } else if (codec_type === 'audio' && !packet.isHidden) {
      if (!sounds.has(index)) sounds.set(index, new SoundLog());
      sounds.get(index)?.add(packet);
    }
  });
  return { pictures, sounds, ends, flaw: flawOfReading(said) };
}

export function parsePacket(line: string, timeBase: number): Packet | undefined {
  const [, pts, dts, duration, size, flags] = line.split(',');
  const ticks = [pts, dts].map((text = '') => Number.parseInt(text)).find(Number.isFinite);
  if (ticks === undefined || flags === undefined) return undefined;
  return {
    time: ticks * timeBase,
    duration: Math.max(0, Number.parseInt(duration ?? '') || 0) * timeBase,
    size: Number.parseInt(size ?? '') || 0,
    isKey: flags.includes('K'),
    isHidden: flags.includes('D'),
    checksum: Number.parseInt(/adler32:(\w+)/.exec(line)?.[1] ?? '', 16) | 0,
  };
}
