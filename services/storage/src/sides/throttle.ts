import { pause } from '#libs/runtime';

/** A stream may run this far ahead, so that timers which fire late do not slow it further. */
const SLACK_MS = 20;

/** A limit on the average speed of all the streams that pass through it together. */
export class Throttle {
  /** When the bytes that have passed so far were due. */
  private paidUntil = 0;

  /** 0 sets no limit. */
  constructor(private readonly megabytesPerSecond: number) {}

  async *pass(source: AsyncIterable<Uint8Array>, signal?: AbortSignal): AsyncGenerator<Uint8Array> {
    for await (const piece of source) {
      if (this.megabytesPerSecond > 0) {
        this.paidUntil =
          Math.max(this.paidUntil, performance.now()) + piece.length / (this.megabytesPerSecond * 1000);
        const aheadMs = this.paidUntil - performance.now() - SLACK_MS;
        if (aheadMs > 0) await pause(aheadMs, signal);
      }
      yield piece;
    }
  }
}
