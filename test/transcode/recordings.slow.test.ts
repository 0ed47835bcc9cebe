import { randomUUID } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ffmpeg } from '../../bench/transcode/tools.js';
import { clip, generate } from '../support/clips.js';
import { type Stack, startStack } from '../support/stack.js';
import { accountOf, archived, play, probe } from './examine.js';
import { made, words } from './kinds.js';
import {
  beeps,
  beepsIn,
  expectEveryCue,
  flashes,
  flashesIn,
  H264,
  liveFlv,
  type Piece,
  recording,
} from './recordings.js';

const WHOLE = { warnings: [], holdsSource: false };

let stack: Stack;

beforeAll(async () => {
  stack = await startStack({ without: ['download'], env: { REPRISE_TRANSCODE_PRESET: 'fast' } });
});
afterAll(() => stack.stop());

async function written(extension: string, content: string | Buffer) {
  const path = stack.folder.file(`${randomUUID()}.${extension}`);
  await writeFile(path, content);
  return path;
}

async function convert(source: string, wishes?: object) {
  const result = await archived(stack, source, { force: true, ...wishes });
  const messages = result.manifest.warnings.map(({ message }) => message).join('\n');
  return { ...result, messages, account: await accountOf(stack, result, source) };
}

const fromPieces = async (...pieces: Piece[]) => written('ts', await recording(pieces));
const inMatroska = async (source: string) => {
  const path = `${source}.mkv`;
  await ffmpeg('-i', source, '-c', 'copy', path);
  return path;
};

describe('a recording that changes midway is whole', () => {
  test.each<[string, string, () => Promise<string>, number]>([
    ['its sample rate', 'mp4', () => fromPieces({}, { rate: 44_100 }), 2],
    ['its layout', 'webm', () => fromPieces({ channels: 1 }, { channels: 6 }), 6],
    [
      'its layout, in a file with an index',
      'webm',
      async () => inMatroska(await fromPieces({ codec: 'ac3' }, { codec: 'ac3', channels: 6 })),
      6,
    ],
    ['its PIDs', 'webm', () => fromPieces({}, { pid: 400 }), 2],
    ['its clock, a little back', 'mp4', () => fromPieces({ codec: 'ac3' }, { codec: 'ac3', leap: -4 }), 2],
    ['its clock, ten minutes on', 'webm', async () => written('flv', await liveFlv(600)), 1],
    ['its clock, back to zero', 'mp4', async () => written('flv', await liveFlv(-3.9)), 1],
  ])('%s, as %s', async (_, profile, source, channels) => {
    const { path, account, video } = await convert(await source(), { profile });
    expect(account).toEqual(WHOLE);
    expect(video.duration).toBeCloseTo(8, 0);
    expect((await probe(path)).audio).toMatchObject({ channels });
    await expectEveryCue(path, 2);
  });

  test('its shape: the upright part gets bars at its sides, and keeps its height', async () => {
    const { path, account } = await convert(await fromPieces({}, { size: '36x64' }), { profile: 'mp4' });
    expect(account).toEqual(WHOLE);
    expect((await probe(path)).video).toMatchObject({ width: 114, height: 64 });

    const { frames } = await play(path);
    const leftEdgeOf = (flash: number) => frames.find(({ time }) => time > flash + 0.1).pixels[0];
    expect(leftEdgeOf(1)).toBeGreaterThan(235);
    expect(leftEdgeOf(5)).toBeLessThan(20);
  });

  test('sound that pauses for longer than a leap of the clock stays with its picture', async () => {
    const pause = `${H264} -af aselect=not(between(t\\,2\\,14)) -c:a aac`;
    const { path } = await convert(
      await made('ts', pause, `${flashes(undefined, 16)} ${beeps(undefined, 16)}`),
    );
    expect((await beepsIn(path)).map(({ time }) => Math.round(time))).toEqual([1, 15]);
  });
});

describe('a damaged stretch is named, and the original is kept', () => {
  const placeIn = (messages: string) => /from ([\d.]+) s to ([\d.]+) s/.exec(messages).slice(1).map(Number);

  test.each(['webm', 'mp4', 'original'])('packets lost from a recording, as %s', async (profile) => {
    const source = await fromPieces({}, { damage: { kind: 'lost', at: 0.55 } });
    const result = await convert(source, { profile });
    const kind = profile === 'original' ? 'media' : 'original';
    expect(await accountOf(stack, result, source, kind)).toEqual({
      warnings: ['damaged'],
      holdsSource: true,
    });
    const [from, to] = placeIn(result.messages);
    expect(from).toBeGreaterThan(5);
    expect(to).toBeLessThan(7.5);
    expect((await flashesIn(result.path)).map(Math.round)).toEqual([1, 3, 5, 7]);
  });

  test('whole chunks of an MP4 overwritten: what follows keeps its time', async () => {
    const bytes = await readFile(
      await made('mp4', H264, `${flashes(undefined, 16)} ${beeps(undefined, 16)}`),
    );
    const source = await written(
      'mp4',
      bytes.fill(0, Math.round(bytes.length * 0.2), Math.round(bytes.length * 0.55)),
    );
    const { path, account, messages } = await convert(source);
    expect(account).toEqual({ warnings: ['damaged'], holdsSource: true });
    expect(placeIn(messages)[0]).toBeGreaterThan(2);
    const [seen, heard] = [await flashesIn(path), await beepsIn(path)];
    expect(seen.slice(-3).map((time) => time.toFixed(1))).toEqual(['11.0', '13.0', '15.0']);
    expect(heard.at(-1).time).toBeCloseTo(15, 1);
  });
});

describe('each track is in the result, beside it, or named in a warning', () => {
  const twoVoices = () =>
    made(
      'mkv',
      `-map 0 -map 1 -map 2 ${H264} -c:a:0 aac -c:a:1 libopus -metadata:s:a:0 title=Backing -metadata:s:a:1 title=Vocals -metadata:s:a:1 language=jpn`,
      `${flashes()} ${beeps()} ${beeps(undefined, undefined, 330)}`,
    );

  test.each(['webm', 'mp4'])('%s holds both audio tracks, one copied and one encoded', async (profile) => {
    const { path, account } = await convert(await twoVoices(), { profile });
    expect(account).toEqual(WHOLE);
    const { tags } = (await probe(path)).streams[2];
    expect([tags.title ?? tags.handler_name, tags.language]).toEqual(['Vocals', 'jpn']);
    const pitches = await Promise.all([0, 1].map(async (track) => (await beepsIn(path, track))[0].pitch));
    expect(pitches.map((pitch) => Math.round(pitch / 110))).toEqual([8, 3]);
  });

  test('audio holds one, and names the other', async () => {
    const { account, messages } = await convert(await twoVoices(), { profile: 'audio' });
    expect(account).toEqual({ warnings: ['track_missing'], holdsSource: true });
    expect(messages).toContain('Vocals');
  });

  test('a further track in a codec that ffmpeg cannot decode is named, and the rest is converted', async () => {
    const bytes = await readFile(await twoVoices());
    const source = await written(
      'mkv',
      bytes.fill('A_NEW1', bytes.indexOf('A_OPUS'), bytes.indexOf('A_OPUS') + 6),
    );
    const { account, messages, path } = await convert(source);
    expect(account).toEqual({ warnings: ['track_missing'], holdsSource: true });
    expect(messages).toContain('Vocals');
    await expectEveryCue(path, 1);
  });

  test('a 360° picture is still marked as one', async () => {
    // Google's box goes at the end of the video track. The index follows the data, so no offset moves.
    const bytes = await readFile(await clip({ video: 'h264' }));
    const fields = {
      Spherical: true,
      Stitched: true,
      StitchingSoftware: 'x',
      ProjectionType: 'equirectangular',
    };
    const xml = Object.entries(fields).map(
      ([name, value]) => `<GSpherical:${name}>${value}</GSpherical:${name}>`,
    );
    const box = Buffer.concat([
      Buffer.from('0000000075756964ffcc8263f8554a938814587a02521fdd', 'hex'),
      Buffer.from(xml.join('')),
    ]);
    box.writeUInt32BE(box.length);
    const index = bytes.lastIndexOf('moov') - 4;
    const track = bytes.indexOf('trak', index) - 4;
    const end = track + bytes.readUInt32BE(track);
    for (const at of [index, track]) bytes.writeUInt32BE(bytes.readUInt32BE(at) + box.length, at);

    const source = await written('mp4', Buffer.concat([bytes.subarray(0, end), box, bytes.subarray(end)]));
    const { account, path } = await convert(source, { profile: 'mp4' });
    expect(account).toEqual(WHOLE);
    expect((await probe(path)).video.side_data_list).toMatchObject([{ projection: 'equirectangular' }]);
  });

  test('ASS and its font lie beside the video as they were, and no drawing is taken for words', async () => {
    const events = ['{\\k50}la {\\k50}li', '{\\p1}m 0 0 l 100 0 100 100{\\p0}'].map(
      (text, at) => `Dialogue: 0,0:00:00.${at}0,0:00:00.90,Default,,0,0,0,,${text}`,
    );
    const format = 'Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text';
    const script = await written(
      'ass',
      ['[Script Info]', 'ScriptType: v4.00+', '[V4+ Styles]', '[Events]', format, ...events, ''].join('\n'),
    );
    const source = `${script}.mkv`;
    const attach = ['-attach', await written('ttf', 'glyphs'), '-metadata:s:t', 'mimetype=font/ttf'];
    await ffmpeg('-i', await clip({ audio: 'none' }), '-i', script, '-c', 'copy', ...attach, source);

    const { account, files, path } = await convert(source, { options: { embedSubtitles: true } });
    const read = async (type: string) =>
      (await stack.api(files.find(({ contentType }) => contentType === type).url)).body;
    expect(account).toEqual(WHOLE);
    for (const event of events) expect(await read('text/x-ssa')).toContain(event);
    expect(await read('font/ttf')).toBe('glyphs');
    expect(await read('text/vtt')).toMatch(/la li\s*$/);
    expect((await probe(path)).streams.filter(({ codec_type }) => codec_type === 'subtitle')).toHaveLength(1);
  });

  test('subtitles that are pictures', async () => {
    const cue = Buffer.from(
      '5047000000000000000016000b004000241000008000000050470000000000000000800000',
      'hex',
    );
    const source = stack.folder.file('disc.mkv');
    await ffmpeg(
      '-i',
      await clip(),
      '-f',
      'sup',
      '-i',
      await written('sup', cue),
      ...words('-map 0 -map 1 -c copy'),
      source,
    );
    expect((await convert(source)).account).toEqual({ warnings: ['subtitle_missing'], holdsSource: true });
  });

  test.each([
    ['that is used is missed', 0.5, { warnings: ['detail_lost'], holdsSource: true }],
    ['that is unused is not', 1, WHOLE],
  ])('transparency %s', async (_, opacity, expected) => {
    const source = await generate(
      'mov',
      words(`-f lavfi -i color=red@${opacity}:s=64x36:r=5:d=1,format=rgba -c:v qtrle`),
    );
    expect((await convert(source)).account).toEqual(expected);
  });

  test('a picture that grows inside a file with an index', async () => {
    const { account } = await convert(await inMatroska(await fromPieces({}, { size: '128x72' })));
    expect(account).toEqual({ warnings: ['detail_lost'], holdsSource: true });
  });
});

// For more: RECORDINGS=200 RECORDINGS_SEED=7 npm run test:all -- recordings -t random
const [numRuns, seed] = [Number(process.env.RECORDINGS ?? 4), Number(process.env.RECORDINGS_SEED ?? 1)];

test(
  'a recording of random pieces keeps each flash and beep, or has a warning and its original',
  async () => {
    const piece = fc.record({
      rate: fc.constantFrom(48_000, 44_100, 32_000),
      channels: fc.constantFrom(2, 1, 6),
      size: fc.constantFrom('64x36', '36x64', '96x54', '48x36'),
      pid: fc.constantFrom(256, 400),
      soundPid: fc.constantFrom(257, 300),
      leap: fc.constantFrom(0, 0, -4, -20, 30, 3_600),
    });
    const damage = fc.record({
      kind: fc.constantFrom('lost', 'noise'),
      at: fc.integer({ min: 10, max: 85 }).map((percent) => percent / 100),
    });
    const harm = fc.option(fc.record({ damage, place: fc.nat() }), { freq: 2, nil: undefined });
    const pieces = fc.array(piece, { minLength: 2, maxLength: 3 });

    await fc.assert(
      fc.asyncProperty(
        pieces,
        fc.constantFrom('aac', 'ac3'),
        harm,
        fc.constantFrom('webm', 'mp4'),
        async (all, codec, harmed, profile) => {
          const isHarmed = (index: number) => index === harmed?.place % all.length;
          const source = await fromPieces(
            ...all.map((each, index) => ({
              ...each,
              codec,
              damage: isHarmed(index) ? harmed.damage : undefined,
            })),
          );
          const result = await convert(source, { profile });
          const { warnings } = result.account;
          const kind = warnings.includes('not_converted') ? 'media' : 'original';
          const { holdsSource } = await accountOf(stack, result, source, kind);
          expect(holdsSource).toBe(warnings.length > 0);
          // Only damage excuses a warning.
          if (harmed && holdsSource) return;

          expect(result.messages).toBe('');
          expect((await probe(result.path)).audio.channels).toBe(
            Math.max(...all.map(({ channels }) => channels)),
          );
          await expectEveryCue(result.path, all.length);
        },
      ),
      { seed, numRuns, endOnFailure: true },
    );
  },
  numRuns * 60_000,
);
