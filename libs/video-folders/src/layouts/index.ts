import type { Clue } from '../clue.js';
import type { FileName } from '../file-names.js';
import type { Layout, Ledger } from './layout.js';
import { meTube } from './metube.layout.js';
import { piKaraoke } from './pikaraoke.layout.js';
import { pinchflat } from './pinchflat.layout.js';
import { repriseExport } from './reprise-export.layout.js';
import { tubeArchivist } from './tube-archivist.layout.js';
import { tubeSync } from './tubesync.layout.js';
import { ytDlp } from './yt-dlp.layout.js';
import { ytdlSub } from './ytdl-sub.layout.js';

/** Each archiver that can be moved from. Order matters: yt-dlp's `[id]` is part of some others' names. */
const LAYOUTS: readonly Layout[] = [
  tubeArchivist,
  pinchflat,
  tubeSync,
  ytdlSub,
  meTube,
  piKaraoke,
  repriseExport,
  ytDlp,
];

export function cluesInPath(file: FileName): Clue[] {
  return LAYOUTS.flatMap((layout) => layout.readPath?.(file) ?? []);
}

export function ledgerAt(path: string): Ledger | undefined {
  return LAYOUTS.find(({ ledger }) => ledger?.path.test(path))?.ledger;
}
