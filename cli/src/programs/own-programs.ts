import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { loadSettings } from '#libs/runtime';
import { LocalSettings } from '../stack/local.settings.js';

/** The user's own build of a program, if REPRISE_PROGRAMS_DIR holds one. */
export function ownProgram(name: string): string | undefined {
  const { programsDir } = loadSettings(LocalSettings);
  if (!programsDir) return undefined;
  if (!existsSync(programsDir)) throw new Error(`REPRISE_PROGRAMS_DIR names no folder: ${programsDir}`);
  const path = resolve(programsDir, name);
  return existsSync(path) ? path : undefined;
}
