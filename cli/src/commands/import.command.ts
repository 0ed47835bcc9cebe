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
  readonly force?: boolean;
  readonly dryRun?: boolean;
  readonly uploader?: string[];
  readonly encoding?: string;
}

const FOLDER_FLAGS = ['profile', 'force', 'dryRun', 'json'];

const FORMATS = `
A file may be a list of addresses, a Ragtag dump (NDJSON or CSV), subscriptions from Takeout, NewPipe
or OPML, a Takeout playlist, or a yt-dlp download archive; - is standard input.
A folder may hold yt-dlp's downloads, a Patchwork bucket, or a mirror of {id}/{id}.webm.`;

export const importCommand = withSelectionOptions(new Command('import'))
  .description('take in a list of videos or subscriptions, or a folder of videos that you already have')
  .argument('<path>', 'a file or a folder')
  .option(
    '--uploader <name>',
    "take only rows whose uploader's name or id holds this; may be repeated",
    gather,
  )
  .option('--encoding <name>', 'the code page of a file that is not Unicode, such as shift_jis')
  .option('--force', 'from a folder, archive a new version even if one is held')
  .option('--dry-run', 'only say what would be taken')
  .addOption(jsonOption())
  .addHelpText('after', FORMATS)
  .action((path: string, flags: ImportFlags) =>
    statSync(path, { throwIfNoEntry: false })?.isDirectory()
      ? fromFolder(path, flags)
      : fromFile(path, flags),
  );

async function fromFolder(path: string, flags: ImportFlags): Promise<void> {
  if (Object.keys(flags).some((flag) => !FOLDER_FLAGS.includes(flag))) {
    throw new Error(
      'A folder takes only --profile, --force, --dry-run and --json. The other options are for lists.',
    );
  }
  const { describeFolderReport, importFolder } = await import('../import/folder.js');
  const report = await importFolder(ApiClient.find(), path, flags);
  print(flags, report, () => describeFolderReport(report));
  if (report.videos.some(({ outcome }) => outcome === 'failed')) process.exitCode = 1;
}

async function fromFile(path: string, flags: ImportFlags): Promise<void> {
  if (flags.force)
    throw new Error('--force is for folders. To fetch a video again, use `reprise add --force`.');
  keepHeapSmall();
  const { importList } = await import('../import/list.js');
  const report = await importList(ApiClient.find(), path, { ...flags, selection: selectionOf(flags) });
  print(flags, report, () => report.toString());
  if (flags.dryRun) note('This was a dry run: nothing was taken.');
  if (report.isUseless) process.exitCode = 1;
}

function gather(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
