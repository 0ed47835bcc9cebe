import { Command, Option } from 'commander';
import { WebhookList } from '#libs/contracts';
import { describeError, stopSignal } from '#libs/runtime';
import { ApiClient } from '../api-client.js';
import { describeExtent, describeFinding, walkArchive } from '../archive/walk.js';
import { refuseBuckets, timestamp } from '../backup/backup-place.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';
import { counted } from '../quantities.js';

interface BackupOptions extends OutputOptions {
  readonly daily?: boolean;
  readonly rotate?: boolean;
}

export const backup = new Command('backup')
  .description('save what the bucket lacks: subscriptions, requests, keys, settings and song decisions')
  .argument('[file]', 'reprise-backup-TIME.ndjson.gz by default')
  .option('--rotate', 'make one in REPRISE_BACKUP_DIR, and keep the newest REPRISE_BACKUP_KEEP')
  .addOption(new Option('--daily', 'keep running, and do that once a day').conflicts(['rotate', 'json']))
  .addOption(jsonOption())
  .action(async (file: string | undefined, { daily, rotate, ...output }: BackupOptions) => {
    if (!daily && !rotate) return backUpTo(file ?? `reprise-backup-${timestamp()}.ndjson.gz`, output);
    if (file) throw new Error('--rotate and --daily name their own files. Set REPRISE_BACKUP_DIR instead.');
    const { DailyBackups } = await import('../backup/index.js');
    const backups = new DailyBackups(process.env);
    if (backups.kept === 0) note('REPRISE_BACKUP_KEEP is 0, so no backup is made.');
    if (daily) {
      const stopping = new AbortController();
      void stopSignal().then(() => stopping.abort());
      await backups.keepUp(stopping.signal);
    } else if (backups.kept > 0) {
      const made = await backups.make();
      print(output, made, () => `Saved ${describeRows(made.rows)} to ${made.file}.`);
    }
  });

async function backUpTo(file: string, output: OutputOptions): Promise<void> {
  const { backUp, describeMissing, recordSuccess, withDatabase } = await import('../backup/index.js');
  refuseBuckets(file, process.env);
  const { rows, missing } = await withDatabase(async (database) => {
    const made = await backUp(database, file);
    if (made.missing.length === 0) await recordSuccess(database, file, false);
    return made;
  });
  const partial = missing.length > 0;
  print(output, { file, rows, partial, missing }, () =>
    partial ? '' : `Saved ${describeRows(rows)} to ${file}. It holds secrets: keep it private.`,
  );
  if (partial) throw new Error(`The backup in ${file} is partial. ${describeMissing(missing)}`);
}

export const restore = new Command('restore')
  .description('put a backup in place of the database, and bring the catalog up to date from the bucket')
  .argument('<file>', 'made by `reprise backup`')
  .addOption(jsonOption())
  .action(async (file: string, output: OutputOptions) => {
    const { restoreFrom, withDatabase } = await import('../backup/index.js');
    const previous = `${file}.replaced-${timestamp()}`;
    refuseBuckets(previous, process.env);
    const { rows, missing } = await withDatabase((database) => restoreFrom(database, file, previous));
    note(`Restored ${describeRows(rows)}. What they replaced is saved in ${previous}.`);
    if (missing.length > 0)
      note(`The backup was partial: the tables of ${missing.join(' and ')} are as they were.`);

    const survey = await Promise.resolve()
      .then(() => walkArchive(ApiClient.find(), 'rebuild'))
      .catch((cause: unknown) => {
        const advice = 'The backup is restored, but the catalog is not: run `reprise rebuild`.';
        throw new Error(`${describeError(cause)} ${advice}`, { cause });
      });
    const { items: webhooks } = await ApiClient.find().get('/webhooks', WebhookList);
    for (const { name, unreadable, lastError } of webhooks)
      if (unreadable) note(`The webhook ${name} is held up. ${lastError}`);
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
