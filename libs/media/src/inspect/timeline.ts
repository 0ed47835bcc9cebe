import { createHash } from 'node:crypto';

export interface Packet {
  /** In seconds, as are all times here. */
  readonly time: number;
  readonly duration: number;
  readonly size: number;
  readonly isKey: boolean;
  /** Held only so that others can be decoded, as before the start of an edit list. */
  readonly isHidden: boolean;
  readonly checksum: number;
}

/** When a track's packets are shown. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Timeline extends Span {
  /** The frames that are shown, in the order that they are shown. */
  readonly frames: readonly Packet[];
  readonly keyframes: readonly number[];
  /** Every packet, in the order of the file. */
  readonly packets: readonly Packet[];
}

/** For a lone frame that states no duration. */
const DEFAULT_FRAME_SECONDS = 0.04;

export function timelineOf(packets: readonly Packet[]): Timeline | undefined {
  const keyframes = packets.filter(({ isKey }) => isKey).map(({ time }) => time);
  keyframes.sort((a, b) => a - b);
  // A recording may begin between keyframes, with frames that nothing can decode.
  const decodableFrom = keyframes[0] ?? -Infinity;
  const frames = packets
    .filter(({ isHidden, time }) => !isHidden && time >= decodableFrom)
    .sort((a, b) => a.time - b.time)
    .filter(({ time }, index, sorted) => time !== sorted[index - 1]?.time);

  const [first, last] = [frames[0], frames.at(-1)];
  if (!first || !last) return undefined;
  const usualDuration = (last.time - first.time) / (frames.length - 1) || DEFAULT_FRAME_SECONDS;
  return { start: first.time, end: last.time + (last.duration || usualDuration), frames, keyframes, packets };
}

/** Equal for two runs of packets only if they hold the same bytes in the same order. */
export function fingerprintOf(packets: readonly Packet[]): string {
  const hash = createHash('sha256');
  for (const { size, checksum } of packets) hash.update(`${size}:${checksum},`);
  return hash.digest('hex').slice(0, 32);
}
