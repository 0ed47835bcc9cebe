import type { Options } from '../ffmpeg/command.js';
import { soundFormatFilter } from './codecs.js';

const LEAST_RATE = 48_000;

/**
 * Options that decode an output's track of sound into FLAC of one format, which loses none of it.
 * ffmpeg starts its filters afresh at each change of format, so they must hold nothing that counts from the start.
 */
export function steadyOptions(track: number, sampleRate: number, channels: number, isTimed = true): Options {
  const filters = `aresample=async=${Number(isTimed)},${soundFormatFilter([Math.max(LEAST_RATE, sampleRate)], channels)}`;
  // Short frames keep a gap in its place.
  return [`-c:a:${track}`, 'flac', `-frame_size:a:${track}`, 1024, `-filter:a:${track}`, filters];
}
