import { appendFile, mkdir, readFile, stat } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import pMap from 'p-map';
import { z } from 'zod';
import { Fingerprint } from '#libs/contracts';
import { takeFingerprint, type MediaContext } from '#libs/media';
import { describeError, loadSettings, ProgramSettings, Scratch } from '#libs/runtime';
import { type Copy, extensionOf, type FolderMap, soundLinksAmong } from '#libs/songs';
import { note } from '../output.js';
import { cacheFolder } from '../programs/cache.js';
import { providePrograms } from '../programs/provide.js';
import { ProgressBar } from '../progress-bar.js';

const Remembered = z.tuple([z.string(), Fingerprint.nullable()]);
const MOST_NOTES = 10;

/** Which copies are one recording. Fingerprints are cached, so a run that was cut short goes on where it was. */
export async function listenTo(copies: readonly Copy[], folders: FolderMap) {
  const cache = join(cacheFolder(), 'fingerprints.ndjson');
  const remembered = await readCache(cache);
  const [scratch, bar] = [new Scratch(tmpdir()), new ProgressBar()];
  const context = await openMediaContext(scratch);
  let [done, faults] = [0, 0];

  async function fingerprintAt(file: string): Promise<Fingerprint | undefined> {
    const { size, mtimeMs } = await stat(file);
    const key = `${size} ${mtimeMs} ${file}`;
    if (remembered.has(key)) return remembered.get(key) ?? undefined;
    const fingerprint = await takeFingerprint(context, file);
    await appendFile(cache, `\n${JSON.stringify([key, fingerprint ?? null])}`, { mode: 0o600 });
    return fingerprint;
  }

  async function listen({ path }: Copy): Promise<Fingerprint | undefined> {
    bar.show({ stage: 'listening', fraction: done++ / copies.length, subject: path });
    if (['zip', 'cdg'].includes(extensionOf(path))) return undefined;
    return fingerprintAt(folders.locate(path)?.file ?? resolve(path)).catch((error: unknown) => {
      if (++faults <= MOST_NOTES) note(`${path} is matched by its name alone: ${describeError(error)}`);
      return undefined;
    });
  }

  try {
    return soundLinksAmong(await pMap(copies, listen, { concurrency: availableParallelism() })).links;
  } finally {
    bar.close();
    if (faults > MOST_NOTES) note(`So are ${faults - MOST_NOTES} more. Do their paths need --map?`);
    await scratch.remove();
  }
}

export async function openMediaContext(scratch: Scratch): Promise<MediaContext> {
  await providePrograms(['transcode']);
  const { ffmpeg, ffprobe } = loadSettings(ProgramSettings);
  const { signal } = new AbortController();
  return { ffmpeg, ffprobe, folder: await scratch.path(), signal, threads: 1, stallSeconds: 120 };
}

async function readCache(path: string): Promise<Map<string, Fingerprint | null>> {
  await mkdir(cacheFolder(), { recursive: true });
  const lines = (await readFile(path, 'utf8').catch(() => '')).split('\n');
  // A run that was killed leaves half a line.
  const whole = lines.filter((line) => /^\[".*(?:null|"\})\]$/.test(line));
  return new Map(whole.map((line) => Remembered.parse(JSON.parse(line))));
}
