import { stat } from 'node:fs/promises';
import {
  copiesIn,
  dedupe,
  FolderMap,
  readChannels,
  readDecisions,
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

export async function dedupeLibrary(library: string, options: DedupeOptions): Promise<void> {
  const { out, keep, prefer = [], reports } = options;
  const inputs = [library, options.decisions, options.channels];
  if (out) await refuseToOverwrite(out, inputs);
  const folders = new FolderMap(options.map ?? []);
  const listed = options.channels ? await readFileAs(options.channels, options, readChannels) : [];
  const channels = [...prefer.flatMap((names) => names.split(',')), ...listed.map(({ name }) => name)]
    .map((name) => name.trim())
    .filter(Boolean);
  const decisions = options.decisions ? await readFileAs(options.decisions, options, readDecisions) : [];

  const isFolder = (await stat(library).catch(() => undefined))?.isDirectory();
  const copies = copiesIn(
    isFolder ? await scanFolder(library) : await readList(library, options, readLibrary),
  );
  const sounds = options.fingerprints ? await (await import('./listen.js')).listenTo(copies, folders) : [];
  const groups = dedupe(copies, { threshold: thresholdOf(options), channels, keep, sounds, decisions });

  const report = reportOn(groups);
  if (out) await writeSkipList(out, skipListOf(groups));
  if (reports) await writeReports(reports, report, inputs);
  print(options, report, () => overviewOf(report));
  note(
    out ? `Wrote ${report.summary.skippedFiles} paths to ${out}.` : 'Add --out FILE to write the skip list.',
  );
}
