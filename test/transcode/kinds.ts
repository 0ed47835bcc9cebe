import { generate } from '../support/clips.js';

/** Arguments, written as one would type them. None holds a space. */
export const words = (line: string) => line.split(' ').filter(Boolean);

/** Each frame differs from the next in brightness, and the tone begins after 0.6 s, so any slip shows. */
const PICTURE = '-f lavfi -i testsrc2=s=128x72:r=10:d=2,eq=brightness=0.04*mod(n\\,4):eval=frame';
const SOUND = '-f lavfi -i aevalsrc=gte(t\\,0.6)*0.4*sin(2764*t):s=48000:d=2';

export function made(extension: string, options: string, inputs = `${PICTURE} ${SOUND}`) {
  return generate(extension, words(`${inputs} ${options}`));
}

async function remuxed(extension: string, reading: string, writing = '') {
  return generate(extension, [
    ...words(reading),
    '-i',
    await made('mp4', '-g 8'),
    ...words(`-c copy ${writing}`),
  ]);
}

const tagged = (matrix: string, primaries: string, transfer: string) =>
  `scale=out_color_matrix=${matrix},setparams=colorspace=${matrix}:color_primaries=${primaries}:color_trc=${transfer}`;

export const hdr = () => made('mp4', `-vf ${tagged('bt2020nc', 'bt2020', 'smpte2084')} -pix_fmt yuv420p10le`);

/** Each kind of source, and what must be true of its result's video and audio streams. */
export const KINDS: Record<
  string,
  { source: () => Promise<string>; video?: object; audio?: object; warnings?: string[] }
> = {
  'turned by 90°': {
    source: () => remuxed('mp4', '-display_rotation 90'),
    video: { width: 72, height: 128 },
  },
  'turned by 180°': { source: () => remuxed('mp4', '-display_rotation 180') },
  'with wide pixels': { source: () => made('mp4', '-vf setsar=3/2'), video: { width: 192, height: 72 } },
  'in 4:4:4 with odd sides': {
    source: () => made('mkv', '-vf format=yuv444p,scale=129:73,setsar=1 -c:v libx264 -c:a flac'),
  },
  'in VP9 that not every browser plays': {
    source: () => made('webm', '-pix_fmt yuv444p -deadline realtime'),
  },
  interlaced: {
    source: () => made('mp4', '-vf setfield=tff -flags +ildct+ilme'),
    video: { field_order: 'progressive' },
  },
  'with open GOPs': { source: () => made('mp4', '-x264-params open-gop=1:keyint=6:b-adapt=0:scenecut=0') },
  'with one keyframe': { source: () => made('mp4', '-g 999 -sc_threshold 0') },
  'with an edit list': { source: () => remuxed('mp4', '-ss 0.3') },
  'that starts at 10 s': { source: () => remuxed('mkv', '', '-output_ts_offset 10') },
  'whose picture starts late': { source: () => made('mkv', '-vf trim=0.3 -fps_mode passthrough -c:a flac') },
  'of uneven frame rate': {
    source: () => made('mp4', '-vf select=lt(n\\,5)+not(mod(n\\,3)) -fps_mode passthrough'),
  },
  'in HDR': {
    source: hdr,
    video: { pix_fmt: 'yuv420p10le', color_transfer: 'smpte2084', color_primaries: 'bt2020' },
  },
  'in BT.709': {
    source: () => made('mp4', `-vf ${tagged('bt709', 'bt709', 'bt709')}`),
    video: { color_space: 'bt709', color_transfer: 'bt709', color_primaries: 'bt709' },
  },
  'in full range': {
    source: () => made('avi', '-c:v mjpeg -q:v 3 -c:a pcm_s16le'),
    video: { color_range: 'tv' },
  },
  'in 5.1 with side speakers': {
    source: () => made('mp4', '-af aformat=channel_layouts=5.1(side) -c:a ac3'),
    audio: { channels: 6 },
  },
  'in MPEG-TS': { source: () => made('ts', '-c:v mpeg2video -bf 2 -q:v 3 -c:a mp2') },
  'in FLV': { source: () => remuxed('flv', '') },
  'with a larger picture as a second track': {
    source: () =>
      made('mkv', '-map 0 -map 1 -map 2 -c:a flac', `${PICTURE} ${SOUND} -f lavfi -i color=s=320x180:d=0.04`),
    warnings: ['track_missing'],
  },
};
