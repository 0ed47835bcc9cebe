import { Command } from 'commander';
import { describeError } from '#libs/runtime';
import { ApiClient } from '../api-client.js';
import { describeExtent, describeFinding, walkArchive } from '../archive/walk.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';
import { counted } from '../quantities.js';

const timestamp = () => new Date().toISOString().replace(/[-:]|\.\d+/g, '');

export const backup = new Command('backup')
  .description('save what the bucket lacks: subscriptions, requests, keys, settings and song decisions')
  .argument('[file]', 'reprise-backup-TIME.ndjson.gz by default')
  .addOption(jsonOption())
  .action(async (file: string | undefined, output: OutputOptions) => {
    const { backUp, withDatabase } = await import('../backup/index.js');
    const path = file ?? `reprise-backup-${timestamp()}.ndjson.gz`;
    const rows = await withDatabase((database) => backUp(database, path));
    print(
      output,
      { file: path, rows },
      () => `Saved ${describeRows(rows)} to ${path}. It holds secrets: keep it private.`,
    );
  });

export const restore = new Command('restore')
  .description('put a backup in place of the database, and bring the catalog up to date from the bucket')
  .argument('<file>', 'made by `reprise backup`')
  .addOption(jsonOption())
  .action(async (file: string, output: OutputOptions) => {
    const { restoreFrom, withDatabase } = await import('../backup/index.js');
    const previous = `${file}.replaced-${timestamp()}`;
    const rows = await withDatabase((database) => restoreFrom(database, file, previous));
    note(`Restored ${describeRows(rows)}. What they replaced is saved in ${previous}.`);

    const survey = await Promise.resolve()
      .then(() => walkArchive(ApiClient.find(), 'rebuild'))
      .catch((cause: unknown) => {
        const advice = 'The backup is restored, but the catalog is not: run `reprise rebuild`.';
        throw new Error(`${describeError(cause)} ${advice}`, { cause });
      });
    print(output, { file, previous, rows, ...survey }, () =>
      [...survey.findings.map(describeFinding), `The catalog has read ${describeExtent(survey)}.`].join('\n'),
    );
  });

function describeRows(rows: Record<string, number>): string {
  const counts = Object.values(rows);
  return `${counted(
    counts.reduce((sum, count) => sum + count, 0),
    'row',
  )} of ${counted(counts.length, 'table')}`;
}
