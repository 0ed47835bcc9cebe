import { statSync } from 'node:fs';
import { Command } from 'commander';
import { keepHeapSmall } from '#libs/runtime';
import { ApiClient } from '../api-client.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';
import {
  type SelectionFlags,
  selectionOf,
  withSelectionOptions,
} from '../subscriptions/selection-options.js';

interface ImportFlags extends SelectionFlags, OutputOptions {
  readonly link?: boolean;
  readonly cache?: string;
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly uploader?: string[];
  readonly encoding?: string;
}

const FOLDER_FLAGS = ['link', 'profile', 'height', 'cache', 'encoding', 'force', 'dryRun', 'json'];

const FORMATS = `
A file may be a list of addresses, a Ragtag dump (NDJSON or CSV), subscriptions from Takeout, NewPipe
or OPML, a backup of Tube Archivist, a Takeout playlist, or a yt-dlp download archive; - is standard input.
A folder may be the library of yt-dlp, Tube Archivist, Pinchflat, TubeSync, ytdl-sub, MeTube or PiKaraoke,
a Patchwork bucket, or an export of Reprise's. Its videos are not scaled down without --height.`;

export const importCommand = withSelectionOptions(new Command('import'))
  .description('take in a list of videos or subscriptions, or a folder of videos that you already have')
  .argument('<path>', 'a file or a folder')
  .option(
    '--uploader <name>',
    "take only rows whose uploader's name or id holds this; may be repeated",
    gather,
  )
  .option(
    '--encoding <name>',
    "the code page of a list, or of a folder's names, that is not Unicode, such as shift_jis",
  )
  .option('--cache <folder>', "Tube Archivist's cache, with its backups and thumbnails, if it lies elsewhere")
  .option(
    '--link',
    'from a folder, keep each file as it is and take no more disk; needs `reprise up` on its file system',
  )
  .option('--force', 'from a folder, archive a new version even if one is held')
  .option('--dry-run', 'only say what would be taken')
  .addOption(jsonOption())
  .addHelpText('after', FORMATS)
  .action((path: string, flags: ImportFlags) => {
    keepHeapSmall();
    if (isFolder(path)) return fromLibrary('importFolder', path, flags);
    return /\.zip$/i.test(path) ? fromLibrary('importBackup', path, flags) : fromFile(path, flags);
  });

async function fromLibrary(
  how: 'importFolder' | 'importBackup',
  path: string,
  flags: ImportFlags,
): Promise<void> {
  if (Object.keys(flags).some((flag) => !FOLDER_FLAGS.includes(flag))) {
    throw new Error(
      'A folder takes only --link, --profile, --height, --cache, --encoding, --force, --dry-run and --json. The other options are for lists.',
    );
  }
  if (flags.cache && !isFolder(flags.cache)) throw new Error(`--cache names no folder: ${flags.cache}.`);
  const importers = await import('../import/folder/import-folder.js');
  const report = await importers[how](ApiClient.find(), path, flags);
  report.finish();
  if (report.isFailure) process.exitCode = 1;
}

async function fromFile(path: string, flags: ImportFlags): Promise<void> {
  if (flags.force)
    throw new Error('--force is for folders. To fetch a video again, use `reprise add --force`.');
  if (flags.link || flags.cache) throw new Error(`--link and --cache are for folders, and ${path} is none.`);
  const { importList } = await import('../import/list.js');
  const report = await importList(ApiClient.find(), path, { ...flags, selection: selectionOf(flags) });
  print(flags, report, () => report.toString());
  if (flags.dryRun) note('This was a dry run: nothing was taken.');
  if (report.isUseless) process.exitCode = 1;
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

function gather(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
