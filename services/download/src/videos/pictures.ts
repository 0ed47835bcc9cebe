import { z } from 'zod';
import { figure, word } from '../ytdlp/reports.js';

/** What yt-dlp says of a format's picture. */
export const Picture = z.object({ width: figure, height: figure, vcodec: word, format_note: word });
export type Picture = z.infer<typeof Picture>;

/** yt-dlp's note on a picture that the site has enlarged, and so made up in part. */
export const UPSCALED = 'AI-upscaled';

/** The shorter side, by which an upright video is 1080p too. Storyboards have a size but no codec. */
export function sideOf({ width, height = 0, vcodec }: Picture): number {
  return vcodec === 'none' ? 0 : Math.round(Math.min(width ?? height, height));
}

/** The shorter side of the best real picture within the cap. Undefined if none has a size. */
export function bestSideOf(pictures: readonly Picture[], cap = Infinity): number | undefined {
  const sides = pictures.filter(({ format_note }) => !format_note?.includes(UPSCALED)).map(sideOf);
  return Math.max(0, ...sides.filter((side) => side <= cap)) || undefined;
}
