import { pause } from '#libs/runtime';

/** Passes a stream on no faster than this on average. */
export async function* throttled(
  source: AsyncIterable<Uint8Array>,
  bytesPerSecond: number,
): AsyncGenerator<Uint8Array> {
  const startedAt = performance.now();
  let bytes = 0;
  for await (const piece of source) {
    yield piece;
    bytes += piece.length;
    const aheadMs = (bytes / bytesPerSecond) * 1000 - (performance.now() - startedAt);
    if (aheadMs >= 1) await pause(aheadMs);
  }
}
