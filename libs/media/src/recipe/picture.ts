import type { VideoCodec } from '#libs/formats';
import { VIDEO_CODEC_FACTS } from '../encode/codecs.js';
import type { Stream } from '../inspect/header.js';
import { rotationOf, shownSize } from '../inspect/inspect.js';
import type { Shape } from '../inventory/survey.js';
import type { Colour, Picture } from './recipe.js';

const HDR_TRANSFERS = ['smpte2084', 'arib-std-b67'];
const BT709: Colour = { range: 'tv', space: 'bt709', transfer: 'bt709', primaries: 'bt709' };

/** Whether players show this stream properly as it is. */
export function isPlayable(stream: Stream, codec: VideoCodec): boolean {
  return (
    stream.codec_name === codec &&
    VIDEO_CODEC_FACTS[codec].pixelFormats.includes(stream.pix_fmt) &&
    rotationOf(stream) === 0 &&
    !isInterlaced(stream)
  );
}

/** The cap is on the shorter side, so that an upright phone video is treated as a wide one is. */
export function exceeds(stream: Stream, maxHeight: number): boolean {
  const { width, height } = shownSize(stream);
  return Math.min(width, height) > maxHeight;
}

/** In other codecs a packet may be a field, or hold no picture at all. */
const ONE_FRAME_A_PACKET = ['h264', 'hevc', 'vp9', 'av1', 'prores', 'mjpeg', 'ffv1'];

export function isCountable(stream: Stream): boolean {
  return ONE_FRAME_A_PACKET.includes(stream.codec_name) && !isInterlaced(stream);
}

/** The stream as if it kept its most usual shape throughout, grown until every other shape fits inside. */
export function canvasFor(stream: Stream, shapes: readonly Shape[]): Stream {
  const [usual, other] = shapes;
  if (!usual || !other) return stream;
  const growth = Math.max(
    ...shapes.flatMap(({ width, height }) => [width / usual.width, height / usual.height]),
  );
  return { ...stream, width: Math.round(usual.width * growth), height: Math.round(usual.height * growth) };
}

function isInterlaced({ field_order }: Stream): boolean {
  return ['tt', 'bb', 'tb', 'bt'].includes(field_order);
}

export function colourOf(stream: Stream): Colour {
  const { color_range, color_space, color_transfer, color_primaries } = stream;
  return { range: color_range, space: color_space, transfer: color_transfer, primaries: color_primaries };
}

/** Upright, progressive 4:2:0 with square pixels and even sides, which plays everywhere. */
export function pictureFor(stream: Stream, codec: VideoCodec, maxHeight: number): Picture {
  const shown = shownSize(stream);
  const scale = Math.min(1, maxHeight / Math.min(shown.width, shown.height));
  const fit = (side: number) => Math.max(2, 2 * Math.floor(Math.round(side * scale) / 2));
  const shape = { width: fit(shown.width), height: fit(shown.height), deinterlace: isInterlaced(stream) };

  const colour = colourOf(stream);
  if (HDR_TRANSFERS.includes(colour.transfer ?? '')) {
    return VIDEO_CODEC_FACTS[codec].keepsHdr
      ? { ...shape, pixelFormat: 'yuv420p10le', colour: { ...colour, range: 'tv' } }
      : { ...shape, pixelFormat: 'yuv420p', colour: BT709, toneMapFrom: colour };
  }
  const isRgb = colour.space === 'gbr' || /rgb|bgr|gbr|pal8/.test(stream.pix_fmt);
  return { ...shape, pixelFormat: 'yuv420p', colour: isRgb ? BT709 : { ...colour, range: 'tv' } };
}
