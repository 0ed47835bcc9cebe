import { clock } from '../ffmpeg/command.js';
import type { Chunk, Colour, Picture, VideoEncoding } from '../recipe/recipe.js';

/** The sum of differences in any 8×8 block past which a frame is kept: one level a pixel. */
const VISIBLE_CHANGE = 64;
const MARGIN = 8;
/** Below this, a first pass is cheap anyway. */
const SMALLEST_SIDE_TO_HALVE = 360;

/** Keeps the chunk's own frames, whose times start at zero, and of two with one time the first. */
export function cutFilters({ start, end }: Chunk): string[] {
  return [`trim=start=0:end=${clock(end - start)}`, `select='not(lte(t,prev_selected_t))'`];
}

/** Ends the run on a frame that is larger than was planned for. It crops nothing, and so costs nothing. */
export function refuseLargerFilter({
  width,
  height,
  isTurned,
}: NonNullable<VideoEncoding['largest']>): string {
  const [across, down] = isTurned ? [height, width] : [width, height];
  return `crop=w='if(gt(iw,${across})+gt(ih,${down}),0,iw)':exact=1`;
}

export function pictureFilters(picture: Picture): string[] {
  const { width, height, pixelFormat, colour, deinterlace, toneMapFrom } = picture;
  const scale = fitFilter(picture);
  return [
    ...(deinterlace ? ['bwdif=mode=send_frame'] : []),
    ...(toneMapFrom
      ? [scale, ...toneMapFilters(toneMapFrom)]
      : [`${scale}:out_range=tv${colour.space === 'bt709' ? ':out_color_matrix=bt709' : ''}`]),
    `format=${pixelFormat}`,
    'setsar=1',
    `pad=${width}:${height}:-1:-1`,
    `setparams=field_mode=prog:${colourOptions(colour, 'range')
      .map((option) => option.join('='))
      .join(':')}`,
  ];
}

/** A frame of another shape, as when a phone is turned midway, keeps its proportions and leaves room for bars. */
function fitFilter({ width, height }: Picture): string {
  // Sides are made even, so up to two pixels on each are only rounding.
  const slack = 2 + (2 * Math.max(width, height)) / Math.min(width, height);
  const side = (full: number, fitted: string) =>
    `'if(lt(${fitted},${full - slack}),max(2,2*round(${fitted}/2)),${full})'`;
  return `scale=${side(width, `${height}*dar`)}:${side(height, `${width}/dar`)}`;
}

/**
 * What the first of two passes looks at. Its statistics are averages over a frame's blocks, and at constant quality
 * they only place keyframes and reference frames. Half the size tells nearly the same, in half the time.
 */
export function surveyFilter({ width, height }: Picture): string {
  if (Math.min(width, height) < SMALLEST_SIDE_TO_HALVE) return 'null';
  const half = (side: number) => 2 * Math.round(side / 4);
  return `scale=${half(width)}:${half(height)}:flags=fast_bilinear,setsar=1`;
}

function toneMapFilters({ transfer, space = 'bt2020nc', primaries = 'bt2020' }: Colour): string[] {
  return [
    `setparams=color_trc=${transfer}:colorspace=${space}:color_primaries=${primaries}`,
    'zscale=transfer=linear:npl=100',
    'format=gbrpf32le',
    'zscale=primaries=bt709',
    'tonemap=hable:desat=0',
    'zscale=transfer=bt709:matrix=bt709:range=tv',
  ];
}

/** Newer versions of ffmpeg take the tags from the frames, and older ones from the encoder's options. */
export function colourOptions(colour: Colour, rangeOption: string): [name: string, tag: string][] {
  const { range, space, transfer, primaries } = colour;
  const options = {
    [rangeOption]: range,
    colorspace: space,
    color_trc: transfer,
    color_primaries: primaries,
  };
  return Object.entries(options).flatMap(([name, tag]) => (tag ? [[name, tag]] : []));
}

/**
 * Drops each frame that looks like the last one kept, but keeps one a second so that players can seek.
 *
 * `mpdecimate` is blind to the picture's edges, so a margin is added while it looks. A mark in that margin
 * makes it keep the chunk's last frame, without which the video would end early.
 */
export function dropRepeatsFilters(
  { start, last, end, frames }: Chunk,
  { width, height }: Picture,
): string[] {
  const frameRate = frames / (end - start);
  const justBeforeLast = clock(last - start - 0.0005);
  return [
    `pad=${width + 2 * MARGIN}:${height + 2 * MARGIN}:${2 * MARGIN}:0`,
    `drawbox=x=${2 * MARGIN}:y=${height}:w=${MARGIN}:h=${MARGIN}:c=white:t=fill:enable='gte(t,${justBeforeLast})'`,
    `mpdecimate=hi=${VISIBLE_CHANGE}:lo=${VISIBLE_CHANGE}:frac=0:max=${Math.max(1, Math.round(frameRate) - 1)}`,
    `crop=${width}:${height}:${2 * MARGIN}:0`,
  ];
}
