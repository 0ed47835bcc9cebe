import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';

function nearestPackage(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || folder === dirname(folder);
  return isRoot ? folder : nearestPackage(dirname(folder));
}

/** The checkout or the installed package, whether this runs from source or from `dist`. */
export const packageRoot = nearestPackage(dirname(fileURLToPath(import.meta.url)));

export const manifest = z
  .object({ version: z.string(), description: z.string() })
  .parse(JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')));
