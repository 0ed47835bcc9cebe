import { readdir, stat } from 'node:fs/promises';
import { sep } from 'node:path';
import { describeError } from '#libs/runtime';
import { extensionOf, isSongFile, type LibraryEntry, libraryEntry } from '#libs/songs';
import { note } from '../output.js';

/** Folders that systems keep beside people's files. What lies in a bin must never be the copy that is kept. */
const NOT_THE_LIBRARY = /^(?:\.|\$RECYCLE\.BIN$|@eaDir$|#recycle$|__MACOSX$)/i;

/** The song files under a folder, their paths beginning as the folder was typed. Links are not followed. */
export async function scanFolder(folder: string): Promise<LibraryEntry[]> {
  const entries: LibraryEntry[] = [];
  const found = await readdir(folder, { withFileTypes: true });
  for (const entry of found.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = /[\\/]$/.test(folder) ? folder + entry.name : folder + sep + entry.name;
    const isFile = entry.isFile() && isSongFile(extensionOf(path)) && !entry.name.startsWith('._');
    try {
      const size = isFile ? (await stat(path)).size : undefined;
      if (size === 0) note(`${path} is empty, and is passed over.`);
      else if (size) entries.push({ ...libraryEntry(path), size });
      else if (entry.isDirectory() && !NOT_THE_LIBRARY.test(entry.name)) {
        for (const inner of await scanFolder(path)) entries.push(inner);
      }
    } catch (error) {
      note(`${path} is passed over: ${describeError(error)}`);
    }
  }
  return entries;
}
