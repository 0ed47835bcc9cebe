import { Failure } from '#libs/contracts';
import { untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import { runFfprobe } from '../ffmpeg/run-ffprobe.js';
import type { Stream } from './header.js';
import type { Packet, Span } from './timeline.js';

const ENTRIES = 'packet=stream_index,pts,dts,duration,size,flags,data_hash';
/** Each frame's time is held in memory. This many last 18 hours at 60 a second. */
const MOST_FRAMES = 4_000_000;

export interface Contents {
  /** By stream index. */
  readonly pictures: ReadonlyMap<number, Packet[]>;
  readonly sounds: ReadonlyMap<number, Span>;
}

/** What a file really holds. All of it is read, and none of it decoded. */
export async function readPackets(
  context: MediaContext,
  path: string,
  streams: readonly Stream[],
): Promise<Contents> {
  const pictures = new Map<number, Packet[]>();
  const sounds = new Map<number, Span>();
  let frames = 0;
  const options = ['-show_entries', ENTRIES, '-show_data_hash', 'adler32', '-of', 'csv=p=0'];

  await runFfprobe(context, untrusted(path, options), (line) => {
    const stream = streams[Number.parseInt(line)];
    const packet = stream && parsePacket(line, stream.time_base);
    if (!packet) return;
    if (stream.codec_type === 'video') {
      if (++frames > MOST_FRAMES) throw new Failure('too_large', `The video has over ${MOST_FRAMES} frames.`);
      if (!pictures.has(stream.index)) pictures.set(stream.index, []);
      pictures.get(stream.index)?.push(packet);
    } else if (stream.codec_type === 'audio' && !packet.isHidden) {
      const { start = Infinity, end = -Infinity } = sounds.get(stream.index) ?? {};
      sounds.set(stream.index, {
        start: Math.min(start, packet.time),
        end: Math.max(end, packet.time + packet.duration),
      });
    }
  });
  return { pictures, sounds };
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
