import { existsSync } from 'node:fs';
import { mkdir, readdir, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { BackupSettings } from '#libs/database';
import {
  backoff,
  DAY_MS,
  describeError,
  type Environment,
  errorCode,
  loadSettings,
  log,
  pause,
} from '#libs/runtime';
import { DataFolder } from '../stack/data-folder.js';
import { type Backup, backUp, describeMissing } from './back-up.js';
import { refuseBuckets, timestamp } from './backup-place.js';
import { recordFailure, recordSuccess } from './backup-record.js';
import { withDatabase } from './database.js';
import { missingSchemas } from './tables.js';

/** The folder may hold a person's own backups too, and those are never removed. */
const DAILY_NAME = /^reprise-daily-(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z\.ndjson\.gz$/;
const DRAFT_NAME = /^reprise-daily-.*\.part$/;
/** By the clock and not by one long sleep, which stands still while a laptop's lid is shut. */
const LOOK_INTERVAL_MS = 60_000;
const RETRY_MS = { first: LOOK_INTERVAL_MS, factor: 2, most: 3_600_000 };

const timeOf = (name: string) => Date.parse(name.replace(DAILY_NAME, '$1-$2-$3T$4:$5:$6Z'));

/** A folder with one backup for each of the last days. */
export class DailyBackups {
  readonly folder: string;
  readonly kept: number;

  constructor(private readonly env: Environment) {
    const { folder, kept } = loadSettings(BackupSettings, env);
    this.folder = folder ?? DataFolder.of(env).file('backups');
    this.kept = kept;
    refuseBuckets(this.folder, env);
  }

  /** Makes one whenever the newest is a day old, until `stopping` aborts. */
  async keepUp(stopping: AbortSignal): Promise<void> {
    for (let failures = 0; !stopping.aborted;) {
      try {
        if (await this.isDue()) log.info({ file: (await this.make()).file }, 'backed up');
        failures = 0;
      } catch (error) {
        failures++;
        if (!stopping.aborted)
          log.error(`The daily backup failed, and will be tried again. ${describeError(error)}`);
      }
      await pause(backoff(Math.max(0, failures - 1), RETRY_MS), stopping);
    }
  }

  /** Only a whole backup is kept, and only a whole one makes an older one go. */
  async make(): Promise<Backup & { file: string }> {
    try {
      const made = await this.write();
      await this.prune(made.file);
      await withDatabase((database) => recordSuccess(database, made.file, true), this.env);
      return made;
    } catch (error) {
      // With the database away there is nowhere to note it, and the backup shows as overdue instead.
      await withDatabase((database) => recordFailure(database, describeError(error)), this.env).catch(
        () => undefined,
      );
      throw error;
    }
  }

  private async write(): Promise<Backup & { file: string }> {
    // A parent that is missing is most likely a disk that is not mounted, so none is made.
    if (!existsSync(this.folder)) {
      await mkdir(this.folder, { mode: 0o700 }).catch((cause: unknown) => {
        const advice = 'Check REPRISE_BACKUP_DIR, and that its disk is mounted.';
        throw new Error(`Cannot make the folder ${this.folder} (${errorCode(cause)}). ${advice}`, { cause });
      });
    }
    const file = join(this.folder, `reprise-daily-${timestamp()}.ndjson.gz`);
    return withDatabase(async (database) => {
      const missing = await missingSchemas(database);
      if (missing.length > 0) throw new Error(`It would be partial. ${describeMissing(missing)}`);
      return { file, ...(await backUp(database, file)) };
    }, this.env);
  }

  private async isDue(): Promise<boolean> {
    if (this.kept === 0) return false;
    const names = await readdir(this.folder).catch(() => []);
    // One from the future was made under a wrong clock, and must not put off all others until then.
    return !names.some((name) => DAILY_NAME.test(name) && Math.abs(Date.now() - timeOf(name)) < DAY_MS);
  }

  private async prune(made: string): Promise<void> {
    const others = (await readdir(this.folder))
      .filter((name) => name !== basename(made))
      .sort()
      .reverse();
    const surplus = others.filter((name) => DAILY_NAME.test(name)).slice(this.kept - 1);
    for (const name of [...surplus, ...others.filter((each) => DRAFT_NAME.test(each))]) {
      await rm(join(this.folder, name), { force: true });
    }
  }
}
