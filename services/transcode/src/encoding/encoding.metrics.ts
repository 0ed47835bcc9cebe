import { counter } from '#libs/telemetry';

const mediaSeconds = counter('reprise_encoded_media_seconds_total', 'Seconds of video that were encoded.');
const spentSeconds = counter('reprise_encoding_seconds_total', 'Seconds that slots spent encoding them.');

/** The ratio of the two counters is the speed of one slot, in times real time. */
export async function measured<T>(chunk: { start: number; end: number }, encoding: Promise<T>): Promise<T> {
  const startedAt = performance.now();
  const result = await encoding;
  mediaSeconds.inc(chunk.end - chunk.start);
  spentSeconds.inc((performance.now() - startedAt) / 1000);
  return result;
}
