import { type Input, untrusted } from '../ffmpeg/command.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import type { Span } from '../inspect/timeline.js';
import type { Leap } from './clock.js';
import { followDecoding, type Step } from './decoding.js';
import { stretchesOf } from './findings.js';

/** A longer silence between two packets is taken for a clock that leapt. */
const LEAP_SECONDS = 10;
const REWIND_SECONDS = 0.1;
/** A shorter gap is only the seam between two recordings. */
const HOLE_SECONDS = 0.1;
/** A damaged packet may decode to any layout. One that lasts this many frames is real. */
const STEADY_FRAMES = 8;
/** A decoder needs a packet or two to start, and many a sound file ends in one that is not audio at all. */
const EDGE_PACKETS = 2;

export interface Shape {
  readonly width: number;
  readonly height: number;
  readonly pixelShape: number;
}

/** What one track does over its whole length. Its places are counted from its start, as if its clock never leapt. */
export class TrackSurvey {
  readonly leaps: Leap[] = [];
  readonly holes: Span[] = [];
  /** Where the demuxer missed something, as it also does at the seam between two whole recordings. */
  readonly doubts: number[] = [];
  renewsHeaders = false;
  packets = 0;

  private place = 0;
  private last = { turn: NaN, duration: 0 };
  private readonly silent: (Span & { packet: number })[] = [];
  private readonly framesByChannels = new Map<number, number>();
  private readonly framesByShape = new Map<string, { shape: Shape; count: number }>();

  constructor(private readonly isSound: boolean) {}

  get seconds(): number {
    return this.place + this.last.duration;
  }

  /** The widest layout, or 0. */
  get channels(): number {
    const steady = [...this.framesByChannels].filter(([, frames]) => frames >= STEADY_FRAMES);
    return Math.max(0, ...steady.map(([channels]) => channels));
  }

  /** The most usual first. */
  get shapes(): Shape[] {
    return [...this.framesByShape.values()].sort((a, b) => b.count - a.count).map(({ shape }) => shape);
  }

  /** The packets of sound that gave no frame. */
  get undecoded(): Span[] {
    // Then it is the decoder that is lacking.
    if (this.framesByChannels.size === 0) return [];
    return stretchesOf(
      this.silent.filter(({ packet }) => packet > EDGE_PACKETS && packet <= this.packets - EDGE_PACKETS),
    );
  }

  add(step: Step): void {
    if (step.kind === 'frame') this.addFrame(step);
    else if (!step.isHidden) this.addPacket(step);
  }

  private addPacket({ turn, duration, isFaulty, renewsHeaders }: Step): void {
    const { last } = this;
    const gap = turn - last.turn - last.duration || 0;
    const leaps = gap > LEAP_SECONDS || turn < last.turn - REWIND_SECONDS;
    if (leaps) this.leaps.push({ packet: this.packets, seconds: gap });
    else if (gap > HOLE_SECONDS) this.holes.push({ start: this.seconds, end: this.seconds + gap });
    this.place = this.seconds + (leaps ? 0 : gap);
    this.last = {
      turn: Number.isNaN(turn) ? last.turn + last.duration : turn,
      duration: duration || last.duration,
    };

    if (isFaulty) this.doubts.push(this.place);
    if (renewsHeaders && this.packets > 0) this.renewsHeaders = true;
    this.packets++;
    if (this.isSound) this.silent.push({ packet: this.packets, start: this.place, end: this.seconds });
  }

  private addFrame({ channels, width, height, pixelShape }: Step): void {
    if (this.isSound) {
      if (this.silent.at(-1)?.packet === this.packets) this.silent.pop();
      this.framesByChannels.set(channels, (this.framesByChannels.get(channels) ?? 0) + 1);
    } else if (width > 0 && height > 0) {
      const name = `${width}x${height}x${pixelShape}`;
      const count = (this.framesByShape.get(name)?.count ?? 0) + 1;
      this.framesByShape.set(name, { shape: { width, height, pixelShape }, count });
    }
  }
}

/** Decodes all the sound and every keyframe of a file, and tells `tracks`, which are by stream index. */
export function survey(
  context: MediaContext,
  input: Input,
  tracks: ReadonlyMap<number, TrackSurvey>,
): Promise<void> {
  const options = [...input.options, '-skip_frame', 'nokey'];
  return followDecoding(context, { ...input, options }, (step) => tracks.get(step.stream)?.add(step));
}

export async function surveySound(context: MediaContext, path: string, stream: number): Promise<TrackSurvey> {
  const track = new TrackSurvey(true);
  await survey(context, untrusted(path, ['-select_streams', stream]), new Map([[stream, track]]));
  return track;
}

/** Puts a survey's places on the clock of a track that begins at `start`. */
export function placed(stretches: readonly Span[], start: number): Span[] {
  return stretches.map((stretch) => ({ start: start + stretch.start, end: start + stretch.end }));
}
