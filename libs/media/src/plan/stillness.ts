import type { Packet } from '../inspect/timeline.js';

/** A frame that only says "as before" takes a header, and next to nothing for each pixel. */
const HEADER_BYTES = 24;
const BYTES_A_PIXEL = 1 / 8000;
const SHARE_OF_REPEATS = 0.8;

/**
 * Guesses from the sizes of the source's frames, so that planning decodes nothing.
 * A wrong guess loses nothing: which frames are repeats is decided later, from the pictures.
 */
export function looksStill(frames: readonly Packet[], pixels: number): boolean {
  const repeats = frames.filter(({ size }) => size <= HEADER_BYTES + pixels * BYTES_A_PIXEL);
  return repeats.length >= frames.length * SHARE_OF_REPEATS;
}
