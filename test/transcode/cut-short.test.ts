import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { SideFiles } from '../../services/transcode/src/joining/side-files.js';
import { Planner } from '../../services/transcode/src/planning/planner.js';
import { TranscodeSettings } from '../../services/transcode/src/transcode.settings.js';
import { clip } from '../support/clips.js';

let folder: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'reprise-test-'));
});
afterAll(() => rm(folder, { recursive: true }));

/** What planning says of a download of these bytes, while it can still be fetched again. */
async function accept(bytes: Buffer) {
  const path = join(folder, 'download');
  await writeFile(path, bytes);
  const { REPRISE_FFMPEG: ffmpeg, REPRISE_FFPROBE: ffprobe } = process.env;
  const context = {
    ffmpeg,
    ffprobe,
    folder,
    signal: new AbortController().signal,
    threads: 1,
    stallSeconds: 120,
  };
  const workspace = { context, fetch: async () => path, readJson: async () => ({ duration: null }) };
  const settings = new TranscodeSettings({});
  const planner = new Planner(undefined, undefined, new SideFiles(undefined, settings), settings);
  const video = { files: [{ kind: 'media', size: bytes.length }], origin: { name: 'source' } };
  return planner.accept({ video, isFinal: false }, workspace);
}

test.each([
  ['an MP4 that lost its index', 'mp4', []],
  ['an MP4 that lost its end', 'mp4', ['-movflags', 'faststart']],
  ['half a Matroska file', 'mkv', []],
  ['half an FLV', 'flv', []],
])('%s is incomplete, so that it is downloaded again', async (_, container, args) => {
  const bytes = await readFile(await clip({ video: 'h264', seconds: 8, container, args }));
  await expect(accept(bytes.subarray(0, bytes.length / 2))).rejects.toMatchObject({
    code: 'incomplete',
    message: expect.stringContaining('cut short'),
  });
});
