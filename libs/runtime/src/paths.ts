import { existsSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';

/** Whether a path is a folder or leads into it, by whatever links. Neither need exist yet. */
export function liesIn(path: string, folder: string): boolean {
  return join(realPathOf(path), sep).startsWith(join(realPathOf(folder), sep));
}

/** Follows links, in as much of the path as exists. */
function realPathOf(path: string): string {
  const whole = resolve(path);
  if (existsSync(whole)) return realpathSync.native(whole);
  return dirname(whole) === whole ? whole : join(realPathOf(dirname(whole)), basename(whole));
}
