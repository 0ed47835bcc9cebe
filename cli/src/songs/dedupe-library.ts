import { isUtf8 } from 'node:buffer';
import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { sep } from 'node:path';
import { describeError } from '#libs/runtime';
import {
  copiesIn,
  dedupe,
  extensionOf,
  FolderMap,
  isSongFile,
  type LibraryEntry,
  libraryEntry,
  readChannels,
  readLibrary,
  readReview,
  reportOn,
  skipListOf,
} from '#libs/songs';
import { decodeName } from '#libs/text-files';
import { note, type OutputOptions, print } from '../output.js';
import { type MatchOptions, thresholdOf } from './options.js';
import { readFileAs, readList, type ReadOptions } from './read-list.js';
import { overviewOf, refuseToOverwrite, writeReports, writeSkipList } from './reports.js';

/** Folders that systems keep beside people's files. What lies in a bin must never be the copy that is kept. */
const NOT_THE_LIBRARY = /^(?:\.|\$RECYCLE\.BIN$|@eaDir$|#recycle$|__MACOSX$)/i;

/** The song files under a folder, their paths beginning as the folder was typed. Links are not followed. */
async function scanFolder(folder: string, place = Buffer.from(folder)): Promise<LibraryEntry[]> {
  const entries: LibraryEntry[] = [];
  const found = (await readdir(place, { withFileTypes: true, encoding: 'buffer' })).map((entry) => {
    const bytes = Buffer.from(entry.name);
    return { entry, name: decodeName(bytes), bytes, at: Buffer.concat([place, Buffer.from(sep), bytes]) };
  });
  for (const { entry, name, bytes, at } of found.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = /[\\/]$/.test(folder) ? folder + name : folder + sep + name;
    if (!isUtf8(bytes))
      note(`The name of ${path} is not UTF-8. It is read as Windows-1252, and listed as it reads.`);
    const isFile = entry.isFile() && isSongFile(extensionOf(path)) && !name.startsWith('._');
    try {
      const size = isFile ? (await stat(at)).size : undefined;
      if (size === 0) note(`${path} is empty, and is passed over.`);
      else if (size) entries.push({ ...libraryEntry(path), size });
      else if (entry.isDirectory() && !NOT_THE_LIBRARY.test(name)) {
        for (const inner of await scanFolder(path, at)) entries.push(inner);
      }
    } catch (error) {
      note(`${path} is passed over: ${describeError(error)}`);
    }
  }
  return entries;
}

export interface DedupeOptions extends OutputOptions, ReadOptions, MatchOptions {
  readonly out?: string;
  readonly prefer?: readonly string[];
  readonly channels?: string;
  readonly keep: number;
  readonly fingerprints?: boolean;
  readonly map?: readonly string[];
  readonly decisions?: string;
  readonly reports?: string;
}

/** `isGiven` tells an option that was typed from its default. The rules of a review stand in for the rest. */
export async function dedupeLibrary(
  library: string,
  options: DedupeOptions,
  isGiven: (option: keyof DedupeOptions) => boolean,
): Promise<void> {
  const { out, prefer = [], reports } = options;
  const inputs = [library, options.decisions, options.channels];
  if (out) await refuseToOverwrite(out, inputs);
  const folders = new FolderMap(options.map ?? []);
  const listed = options.channels ? await readFileAs(options.channels, options, readChannels) : [];
  const preferred = [...prefer.flatMap((names) => names.split(',')), ...listed.map(({ name }) => name)]
    .map((name) => name.trim())
    .filter(Boolean);
  const review = options.decisions ? await readFileAs(options.decisions, options, readReview) : undefined;
  const rules = {
    ...review?.rules,
    ...((isGiven('threshold') || isGiven('fuzzy')) && { threshold: thresholdOf(options) }),
    ...(isGiven('keep') && { keep: options.keep }),
    ...(preferred.length > 0 && { channels: preferred }),
  };

  const isFolder = (await stat(library).catch(() => undefined))?.isDirectory();
  const copies = copiesIn(
    isFolder ? await scanFolder(library) : await readList(library, options, readLibrary),
  );
  if (copies.length === 0 && out && existsSync(out)) {
    throw new Error(`${library} holds no songs, so ${out} is left as it is. Is its drive mounted?`);
  }
  const sounds = options.fingerprints ? await (await import('./listen.js')).listenTo(copies, folders) : [];
  const groups = dedupe(copies, { ...rules, sounds, decisions: review?.decisions });

  const report = reportOn(groups);
  if (out) await writeSkipList(out, skipListOf(groups));
  if (reports) await writeReports(reports, report, inputs);
  print(options, report, () => overviewOf(report));
  note(
    out ? `Wrote ${report.summary.skippedFiles} paths to ${out}.` : 'Add --out FILE to write the skip list.',
  );
}
