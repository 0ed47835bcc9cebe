import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import {
  copiesIn,
  dedupe,
  FolderMap,
  readChannels,
  readReview,
  readLibrary,
  reportOn,
  skipListOf,
} from '#libs/songs';
import { note, type OutputOptions, print } from '../output.js';
import { type MatchOptions, thresholdOf } from './options.js';
import { readFileAs, readList, type ReadOptions } from './read-list.js';
import { overviewOf, refuseToOverwrite, writeReports, writeSkipList } from './reports.js';
import { scanFolder } from './scan-folder.js';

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
