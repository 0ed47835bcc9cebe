import { randomUUID } from 'node:crypto';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { clip, generate } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { accountOf, archived, resultOf } from './examine.js';
import { handIn } from './hand-in.js';

let stack: Stack;
let fault: string;
let seed = 300;

beforeAll(async () => {
  stack = await startStack({
    without: ['download', 'transcode'],
    env: { REPRISE_REDELIVERY_DELAY_SECONDS: '0.005' },
  });
  fault = stack.folder.file('fault.sh');
  const program = stack.folder.file('ffmpeg');
  const script = `#!/bin/sh\nreal='${process.env.REPRISE_FFMPEG}'\n[ ! -e '${fault}' ] || . '${fault}'\nexec "$real" "$@"\n`;
  await writeFile(program, script, { mode: 0o755 });
  await stack.run('transcode', {
    REPRISE_FFMPEG: program,
    REPRISE_TRANSCODE_PRESET: 'fast',
    REPRISE_TRANSCODE_CHUNK_SECONDS: '1',
  });
});
afterEach(() => rm(fault, { force: true }));
afterAll(() => stack.stop());

/** Each run of ffmpeg whose arguments match does this first. */
const sabotage = (pattern: string, action: string) =>
  writeFile(fault, `case "$*" in ${pattern}) ${action};; esac`);
/** Shell that rewrites each argument with sed. */
const rewriting = (edit: string) =>
  `for each; do shift; set -- "$@" "$(printf %s "$each" | sed '${edit}')"; done`;
const video = () => clip({ video: 'h264', seconds: 2, seed: seed++ });

describe('media of which no right conversion can be made is archived as it came', () => {
  test.each([
    ['ffmpeg refuses a chunk', '*libvpx-vp9*', 'echo "No can do" >&2; exit 1', /No can do/],
    ['ffmpeg crashes on every delivery', '*', 'kill -KILL $$', /killed/],
    [
      'the sound comes out at another pitch',
      '*libopus*',
      rewriting(
        's/asplit.sound./asplit[true][copy];[true]asetrate=56000,aresample=48000[sound]/; s/sound..copy./sound]/',
      ),
      /sound .* is not like its source/,
    ],
    ['the join leaves out the end', '*concat*', rewriting('s/^-cues_to_front$/-t/'), /failed its check/],
  ])('%s', async (_, pattern, action, reason) => {
    const source = await video();
    await sabotage(pattern, action);
    const result = await archived(stack, source);

    expect(await accountOf(stack, result, source, 'media')).toMatchObject({ holdsSource: true });
    expect(result.manifest.warnings).toContainEqual({
      code: 'not_converted',
      message: expect.stringMatching(reason),
    });
    expect(result.files.map(({ kind }) => kind)).not.toContain('original');
    expect(result.video.versions).toMatchObject([{ videoCodec: 'h264', audioCodec: 'aac', width: 160 }]);
    expect((await stack.api(result.files[0].url)).headers.get('content-type')).toBe('video/mp4');
  });

  test('and a version that was converted is played before it', async () => {
    const source = await video();
    await sabotage('*libvpx-vp9*', 'exit 1');
    await archived(stack, source);
    const { versions } = (await archived(stack, source, { profile: 'mp4' })).video;
    expect(versions.map(({ profile }) => profile)).toEqual(['mp4', 'webm']);
  });
});

describe('an upload that is cut short is archived, since no other copy will come', () => {
  test.each([
    ['an MP4 that lost its end', 'mp4', ['-movflags', 'faststart'], 'original'],
    ['half a Matroska file', 'mkv', [], 'original'],
    ['an MP4 that lost its index', 'mp4', [], 'media'],
  ])('%s', async (_, container, args, kind) => {
    const bytes = await readFile(await clip({ video: 'h264', seconds: 4, container, args }));
    const source = stack.folder.file(`${randomUUID()}.${container}`);
    await writeFile(source, bytes.subarray(0, bytes.length / 2));

    const account = await accountOf(stack, await archived(stack, source), source, kind);
    expect(account).toEqual({ warnings: expect.arrayContaining(['shorter_than_source']), holdsSource: true });
  });

  test('a whole file that is shorter than its source said needs no second copy', async () => {
    const { id } = await handIn(stack, await clip({ seed: seed++ }), { metadata: { duration: 15 } });
    const { manifest } = await resultOf(stack, await stack.settled(id));
    expect(manifest.warnings).toEqual([
      { code: 'shorter_than_source', message: expect.stringContaining('its source says 15.0 s') },
    ]);
    expect(manifest.files.map(({ kind }) => kind)).not.toContain('original');
  });
});

test.each([
  ['closed captions in the picture earn a warning and the original', 'c8e9', ['subtitle_missing']],
  ['the padding that stands for no caption earns nothing', '8080', []],
])('%s', async (_, pair, warnings) => {
  const args = ['-bf', '0', '-x264-params', 'aud=1'];
  const plain = await readFile(await clip({ video: 'h264', audio: 'none', container: 'h264', args }), 'hex');
  // After each frame's delimiter, a message of one caption entry.
  const captioned = plain.replace(/0000000109[13]0/g, `$&0000000106040eb50031474139340341fffc${pair}ff80`);
  const stream = stack.folder.file(`${pair}.h264`);
  await writeFile(stream, captioned, 'hex');
  const source = await generate('mp4', ['-r', '10', '-i', stream, '-c', 'copy']);

  const account = await accountOf(stack, await archived(stack, source), source, 'original');
  expect(account).toEqual({ warnings, holdsSource: warnings.length > 0 });
});

test.each([
  ['mxf', '-f lavfi -i testsrc2=s=160x96:r=25:d=1 -c:v mpeg2video -c:a pcm_s16le'],
  ['rm', '-f lavfi -i testsrc2=s=160x96:r=25:d=1 -c:v rv20 -c:a ac3'],
  ['wv', ''],
  ['caf', ''],
])('media in a rare container, %s, is archived', async (extension, args) => {
  const source = await generate(extension, `-f lavfi -i sine=r=48000:d=1 ${args}`.trim().split(' '));
  expect((await archived(stack, source)).manifest.media.duration).toBeCloseTo(1, 0);
});

describe('a staged source is not converted', () => {
  test.each([
    [
      'with one byte changed',
      (key: string, bytes: Buffer) => stack.stagingBucket.put(key, [bytes.with(-1, bytes.at(-1) ^ 1)]),
      /SHA-256/,
    ],
    ['when it has gone', (key: string) => stack.stagingBucket.remove([key]), /has gone/],
  ])('%s', async (_, spoil, reason) => {
    const source = await video();
    const { id } = await handIn(stack, source, {}, async (key) => spoil(key, await readFile(source)));
    const error = await until(async () => (await stack.api(`/api/v1/requests/${id}`)).body.error);
    expect(error).toEqual({ code: 'staging_damaged', message: expect.stringMatching(reason) });
  });
});

describe('an upload that is given again with a higher cap', () => {
  test.each([
    ['is held already if it only met the old one', 144, 'already_archived'],
    ['makes a new version if the old one cut it down', 288, 'queued'],
  ])('%s', async (_, height, outcome) => {
    const source = await clip({ width: 320, height, seed: seed++ });
    const { id } = await handIn(stack, source, { options: { maxHeight: 144 } });
    expect((await resultOf(stack, await stack.settled(id))).manifest.offeredHeight).toBe(height);
    expect(await handIn(stack, source, { options: { maxHeight: 720 } })).toMatchObject({ outcome });
    await stack.settled(id);
  });
});
