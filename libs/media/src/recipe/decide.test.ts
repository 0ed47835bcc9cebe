import { PROFILES } from '#libs/formats';
import { timelineOf } from '../inspect/timeline.js';
import { decide } from './decide.js';

const PICTURE = {
  index: 0,
  codec_name: 'h264',
  width: 1280,
  height: 720,
  sample_aspect_ratio: 1,
  pix_fmt: 'yuv420p',
  field_order: 'progressive',
  side_data_list: [],
};
const HDR = { pix_fmt: 'yuv420p10le', color_transfer: 'smpte2084', color_primaries: 'bt2020' };
const STILL = { size: 10 };

/** Twenty seconds of 720p H.264 with stereo AAC, unless told otherwise. `null` leaves a track out. */
function recipeFor(profile, { video = {}, packet = {}, first = {}, audio = {}, ...order } = {}) {
  const packets = Array.from({ length: 200 }, (_, at) => ({
    time: at / 10,
    duration: 0.1,
    size: 5_000,
    isKey: at % 20 === 0,
    isHidden: false,
    checksum: at,
    ...packet,
    ...(at === 0 && first),
  }));
  const source = {
    video: video ? { ...timelineOf(packets), stream: { ...PICTURE, ...video } } : undefined,
    audio: audio
      ? { start: 0, end: 20, stream: { index: 1, codec_name: 'aac', channels: 2, ...audio } }
      : undefined,
  };
  return decide(source, { format: PROFILES[profile].format, maxHeight: 1080, preset: 'balanced', ...order });
}

const VP9 = { codec_name: 'vp9' };

test.each([
  ['H.264', 'mp4', {}],
  ['full-range H.264', 'mp4', { video: { pix_fmt: 'yuvj420p' } }],
  ['VP9', 'webm', { video: VP9 }],
  ['VP9 in HDR', 'webm', { video: { ...VP9, ...HDR } }],
  [
    'an upright picture whose shorter side is within the cap',
    'mp4',
    { video: { width: 1080, height: 1920 } },
  ],
])('%s is copied into %s', (_, profile, source) => {
  expect(recipeFor(profile, source).video).toMatchObject({ action: 'copy', packets: 200 });
});

test.each([
  [
    'H.264',
    'webm',
    {},
    { codec: 'vp9', still: false, countable: true, picture: { width: 1280, height: 720 } },
  ],
  ['VP9', 'mp4', { video: VP9 }, { codec: 'h264' }],
  ['a picture over the cap', 'mp4', { maxHeight: 360 }, { picture: { width: 640, height: 360 } }],
  ['4:4:4', 'webm', { video: { ...VP9, pix_fmt: 'yuv444p' } }, { picture: { pixelFormat: 'yuv420p' } }],
  ['odd sides', 'webm', { video: { width: 641, height: 361 } }, { picture: { width: 640, height: 360 } }],
  [
    'a turned picture',
    'mp4',
    { video: { side_data_list: [{ rotation: 90 }] } },
    { picture: { width: 720, height: 1280 } },
  ],
  [
    'an interlaced picture',
    'mp4',
    { video: { field_order: 'tt' } },
    { countable: false, picture: { deinterlace: true } },
  ],
  ['an edit list', 'mp4', { first: { isHidden: true } }, { start: 0.1 }],
  ['a start between keyframes', 'mp4', { first: { isKey: false } }, { start: 2 }],
  [
    'a codec whose packets need not be frames',
    'webm',
    { video: { codec_name: 'mpeg2video' } },
    { countable: false },
  ],
  [
    'HDR',
    'webm',
    { video: HDR },
    { picture: { pixelFormat: 'yuv420p10le', colour: { transfer: 'smpte2084' } } },
  ],
  [
    'HDR',
    'mp4',
    { video: HDR },
    { picture: { pixelFormat: 'yuv420p', toneMapFrom: { transfer: 'smpte2084' } } },
  ],
  ['a still', 'webm', { packet: STILL }, { still: true }],
  ['a still in HDR', 'webm', { packet: STILL, video: HDR }, { still: false }],
  ['a still', 'mp4', { packet: STILL, video: VP9 }, { still: false }],
])('%s is encoded for %s', (_, profile, source, expected) => {
  expect(recipeFor(profile, source).video).toMatchObject({ action: 'encode', ...expected });
});

test.each([
  ['AAC', 'mp4', {}, { action: 'copy', channels: 2 }],
  ['Opus', 'audio', { audio: { codec_name: 'opus' } }, { action: 'copy' }],
  ['AAC', 'webm', {}, { action: 'encode', codec: 'opus', kbps: 96 }],
  ['AAC at the best preset', 'webm', { preset: 'best' }, { kbps: 160 }],
  ['AAC', 'audio', {}, { codec: 'opus', kbps: 160 }],
  ['Opus', 'mp4', { audio: { codec_name: 'opus' } }, { codec: 'aac', kbps: 160 }],
  ['mono', 'webm', { audio: { channels: 1 } }, { channels: 1, kbps: 64 }],
  ['5.1', 'webm', { audio: { channels: 6 } }, { channels: 6, kbps: 288 }],
  ['sixteen channels', 'webm', { audio: { channels: 16 } }, { channels: 8 }],
])('the sound of %s for %s', (_, profile, source, expected) => {
  expect(recipeFor(profile, source).audio).toMatchObject(expected);
});

test.each([
  ['webm', { audio: null }, { container: 'webm', video: expect.anything(), audio: undefined }],
  ['mp4', { video: null }, { container: 'mp4', video: undefined, audio: expect.anything() }],
  ['audio', {}, { container: 'opus', video: undefined, audio: expect.anything() }],
])('%s keeps the tracks that it can of %j', (profile, source, expected) => {
  expect(recipeFor(profile, source)).toMatchObject(expected);
});

test('a silent video has no audio to keep', () => {
  expect(() => recipeFor('audio', { audio: null })).toThrow(expect.objectContaining({ code: 'bad_media' }));
});

test('a given chunk length is kept to', () => {
  expect(recipeFor('webm', { chunkSeconds: 2 }).video.chunks).toHaveLength(10);
});
