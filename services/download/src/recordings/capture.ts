import type { Feed } from './feed.js';
import type { Take, Tape } from './tape.js';
import { Track } from './track.js';

/** The tracks of a stream in one format. Their addresses expire, and yt-dlp is then asked for new ones. */
export interface Tuning {
  readonly format: string;
  readonly feeds: readonly Feed[];
}

/** Copies a stream to its tape, from wherever the last recorder left off. */
export class Capture {
  /** When the recording would have begun, had it all been fetched as it was sent. Unknown until it has caught up. */
  zeroAt?: number;
  private take?: Take;
  private tracks: Track[] = [];
  private feeds: readonly Feed[] = [];
  private earlierSeconds = 0;
  /** The tracks that have grown since all last had. */
  private readonly fed = new Set<number>();

  private constructor(
    readonly tape: Tape,
    private readonly mostSeconds: number,
  ) {}

  static async resume(tape: Tape, mostSeconds: number): Promise<Capture> {
    const capture = new Capture(tape, mostSeconds);
    for (const take of await tape.takes()) await capture.open(take);
    return capture;
  }

  get seconds(): number {
    return this.earlierSeconds + (this.tracks[0]?.seconds ?? 0);
  }

  get format(): string | undefined {
    return this.take?.format;
  }

  get isFull(): boolean {
    return this.seconds >= this.mostSeconds;
  }

  /** Whether this recorder has seen the stream at all. */
  get hasSeen(): boolean {
    return this.tracks.some(({ window }) => window);
  }

  get hasEnded(): boolean {
    return this.tracks.length > 0 && this.tracks.every(({ window }) => window?.hasEnded);
  }

  get secondsBehind(): number {
    return Math.max(0, ...this.tracks.map((track) => track.secondsBehind));
  }

  get segmentSeconds(): number {
    return this.tracks[0]?.window?.segmentSeconds ?? 1;
  }

  get fault(): string | undefined {
    return this.tracks.find(({ fault }) => fault)?.fault;
  }

  async tune({ format, feeds }: Tuning): Promise<void> {
    // A site numbers all the formats of one stream alike.
    if (format !== this.take?.format)
      await this.begin({ format, tracks: feeds.length, after: this.tracks[0]?.last });
    this.feeds = feeds;
    this.forgive();
  }

  forgive(): void {
    for (const track of this.tracks) track.forgive();
  }

  /** One look at each track. The stream is flowing only if all of them are. */
  async round(signal: AbortSignal): Promise<{ isFlowing: boolean; isBehind: boolean }> {
    const room = this.mostSeconds - this.earlierSeconds;
    const rounds = await Promise.all(
      this.feeds.flatMap((feed, index) => this.tracks[index]?.round(feed, room, signal) ?? []),
    );
    if (this.take && rounds.some(({ hasRestarted }) => hasRestarted)) {
      await this.begin({ ...this.take, after: undefined });
      return { isFlowing: true, isBehind: true };
    }
    for (const [index, { fetched }] of rounds.entries()) if (fetched > 0) this.fed.add(index);
    const isFlowing = rounds.length > 0 && this.fed.size >= rounds.length;
    if (isFlowing) this.fed.clear();
    const isBehind = rounds.some((round) => round.isBehind);
    if (isFlowing && !isBehind) this.zeroAt = Date.now() - this.seconds * 1000;
    return { isFlowing, isBehind };
  }

  private async begin(terms: Omit<Take, 'index'>): Promise<void> {
    const take = { ...terms, index: (this.take?.index ?? -1) + 1 };
    await this.tape.putTake(take);
    await this.open(take);
  }

  private async open(take: Take): Promise<void> {
    const opening = Array.from({ length: take.tracks }, (_, index) => Track.open(this.tape, take, index));
    [this.earlierSeconds, this.take, this.tracks] = [this.seconds, take, await Promise.all(opening)];
  }
}
