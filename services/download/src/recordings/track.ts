import { Failure } from '#libs/contracts';
import { backoff, describeError, log } from '#libs/runtime';
import { type Feed, Refused, type Segment, type Window } from './feed.js';
import { Spans } from './spans.js';
import type { Take, Tape } from './tape.js';

/** So that tracks which are catching up stay abreast. */
const MOST_PER_ROUND = 30;
/** So many refusals in a row are about the address, and not about the segments. */
const MOST_REFUSALS = 3;
/** For a segment that the site says it does not have. Any other is tried for as long as it is listed. */
const TRIES_IF_ABSENT = 3;
const RETRY_MS = { first: 500, factor: 2, most: 300_000 };
/** How far a cache may lag behind what another has served. */
const STALE_SEGMENTS = 3;

export interface Round {
  readonly fetched: number;
  /** Whether there is more to fetch at once. */
  readonly isBehind: boolean;
  readonly hasRestarted: boolean;
}

/** Copies one track of one take to the tape. */
export class Track {
  seconds = 0;
  /** The last that the site showed. */
  window?: Window;
  /** Why the site last gave nothing. */
  fault?: string;
  private readonly held = new Spans();
  private readonly owed = new Map<number, { tries: number; dueAt: number }>();
  private feedSeen?: Feed;

  private constructor(
    private readonly tape: Tape,
    private readonly take: Take,
    private readonly index: number,
  ) {}

  static async open(tape: Tape, take: Take, index: number): Promise<Track> {
    const track = new Track(tape, take, index);
    for await (const piece of tape.pieces(take, index)) track.note(piece);
    return track;
  }

  get last(): number | undefined {
    return this.held.last ?? this.take.after;
  }

  /** What the site has shown past the last piece. */
  get secondsBehind(): number {
    const { window, last } = this;
    return window && last !== undefined ? Math.max(0, window.last - last) * window.segmentSeconds : 0;
  }

  /** Makes each segment that failed due again. */
  forgive(): void {
    for (const debt of this.owed.values()) if (debt.dueAt < Infinity) debt.dueAt = 0;
  }

  /** Fetches what is new, then what failed before, until the track is `mostSeconds` long. */
  async round(feed: Feed, mostSeconds: number, signal: AbortSignal): Promise<Round> {
    const idle = { fetched: 0, isBehind: false, hasRestarted: false };
    const window = await this.fromSite(() => feed.window(), signal);
    if (window instanceof Error) return idle;
    const hasRestarted = await this.hasRestarted(feed, window, signal);
    if (hasRestarted !== false) return { ...idle, hasRestarted: hasRestarted === true };
    [this.window, this.feedSeen] = [window, feed];

    let [tried, fetched, refusals] = [0, 0, 0];
    for (const segment of this.wanted(window)) {
      if (refusals === MOST_REFUSALS || this.seconds >= mostSeconds) break;
      if (tried++ === MOST_PER_ROUND) return { ...idle, fetched, isBehind: true };
      const content = await this.fromSite(() => segment.fetch(), signal);
      if (content instanceof Error) {
        const isAbsent = content instanceof Refused && [404, 410].includes(content.status);
        this.owe(segment.number, isAbsent);
        if (!isAbsent) refusals++;
        continue;
      }
      await this.tape.put(this.take, this.index, segment, content);
      this.note(segment);
      [fetched, refusals] = [fetched + 1, 0];
    }
    return { ...idle, fetched };
  }

  private *wanted(window: Window): Generator<Segment> {
    for (const number of this.owed.keys()) if (number < window.first) this.owed.delete(number);
    const due = [...this.owed].filter(([, { dueAt }]) => dueAt <= Date.now()).map(([number]) => number);
    const first = Math.max(window.first, (this.take.after ?? -1) + 1);
    for (const number of this.held.missing(first, window.last)) {
      const segment = this.owed.has(number) ? undefined : window.at(number);
      if (segment) yield segment;
    }
    yield* due.flatMap((number) => window.at(number) ?? []);
  }

  /**
   * Numbers that go back may come from a stale cache, and those of a new broadcast may have overtaken the old ones
   * while nobody looked. The bytes tell. Undefined if the site will not give them just now.
   */
  private async hasRestarted(feed: Feed, window: Window, signal: AbortSignal): Promise<boolean | undefined> {
    const { last } = this;
    if (last === undefined || (window.last >= last && feed === this.feedSeen)) return false;
    const number = Math.min(last, window.last);
    const segment = feed.isRepeatable && this.held.has(number) ? window.at(number) : undefined;
    if (!segment) return last - window.last > STALE_SEGMENTS;
    const content = await this.fromSite(() => segment.fetch(), signal);
    if (content instanceof Error) return window.last < last ? undefined : false;
    return !(await this.tape.holds(this.take, this.index, segment, content));
  }

  private note({ number, seconds }: Pick<Segment, 'number' | 'seconds'>): void {
    this.held.add(number);
    this.owed.delete(number);
    this.seconds += seconds;
  }

  private owe(number: number, isAbsent: boolean): void {
    const tries = (this.owed.get(number)?.tries ?? 0) + 1;
    const isLost = isAbsent && tries >= TRIES_IF_ABSENT;
    this.owed.set(number, { tries, dueAt: isLost ? Infinity : Date.now() + backoff(tries, RETRY_MS) });
  }

  /** A site may fail in any way, and work again a second later. */
  private async fromSite<T>(ask: () => Promise<T>, signal: AbortSignal): Promise<T | Error> {
    try {
      return await ask();
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof Failure) throw error;
      this.fault = describeError(error);
      log.debug({ fault: this.fault }, 'the stream gave nothing');
      return error instanceof Refused ? error : new Error(this.fault);
    }
  }
}
