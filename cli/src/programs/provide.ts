import { delimiter, join } from 'node:path';
import type { ServiceName } from '#libs/contracts';
import { ownProgram } from './own-programs.js';
import { programsFolder } from './python-packages.js';

const PROGRAMS = { REPRISE_FFMPEG: 'ffmpeg', REPRISE_FFPROBE: 'ffprobe', REPRISE_YTDLP: 'yt-dlp' };

const NEEDS: Partial<Record<ServiceName, (keyof typeof PROGRAMS)[]>> = {
  download: ['REPRISE_FFMPEG', 'REPRISE_FFPROBE', 'REPRISE_YTDLP'],
  transcode: ['REPRISE_FFMPEG', 'REPRISE_FFPROBE'],
};

/** Gives this process, and those that it starts, each program that the services run and no setting names. */
export async function providePrograms(services: readonly ServiceName[]): Promise<void> {
  const unnamed = services.flatMap((service) => NEEDS[service] ?? []).filter((name) => !process.env[name]);
  for (const name of unnamed) process.env[name] = await pathOfProgram(PROGRAMS[name]);
  if (unnamed.every((name) => ownProgram(PROGRAMS[name]))) return;

  // yt-dlp looks for deno there.
  process.env.PATH = [await programsFolder(), process.env.PATH].join(delimiter);
}

export async function pathOfProgram(name: string): Promise<string> {
  return ownProgram(name) ?? join(await programsFolder(), name);
}
