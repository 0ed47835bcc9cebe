import { z } from 'zod';
import { PHRASES, says } from '../ytdlp/phrases.js';
import { figure, word } from '../ytdlp/reports.js';

/** What yt-dlp says of a format's picture. */
export const Picture = z.object({ width: figure, height: figure, vcodec: word, format_note: word });
export type Picture = z.infer<typeof Picture>;

/** 360p with its sound in one file, which YouTube still gives when it withholds all else. */
export const LAST_RESORT = { extractor: 'youtube', format: '18', side: 360 };

/** The shorter side, by which an upright video is 1080p too. Storyboards have a size but no codec. */
export function sideOf({ width, height = 0, vcodec }: Picture): number {
  return vcodec === 'none' ? 0 : Math.round(Math.min(width ?? height, height));
}

/** The shorter side of the best real picture within the cap. Undefined if none has a size. */
export function bestSideOf(pictures: readonly Picture[], cap = Infinity): number | undefined {
  const sides = pictures.filter(({ format_note = '' }) => !says(PHRASES.upscaled, format_note)).map(sideOf);
  return Math.max(0, ...sides.filter((side) => side <= cap)) || undefined;
}
