import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { lstat, mkdir, mkdtemp, readdir, readFile, realpath, rename, rm, symlink } from 'node:fs/promises';
import { basename, delimiter, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Failure, UPDATE_TIMEOUT_MS, type UpdateYtDlp } from '#libs/contracts';
import { describeError, log, ProcessSettings, ProgramSettings } from '#libs/runtime';
import { TOKEN_PLUGIN_PACKAGE, YTDLP_PACKAGE } from '#libs/sites';
import { YtDlpSettings } from './ytdlp.settings.js';

const CURRENT = 'current';
const PREFIX = 'release-';
const PIP_PATIENCE_MS = UPDATE_TIMEOUT_MS - 30_000;

interface Versions {
  readonly version: string;
  readonly previous: string;
}

const execute = promisify(execFile);

/**
 * Which yt-dlp runs. An update is installed beside the one that Reprise came with, and put ahead of it on
 * Python's path. So it needs no writable image, disturbs no running download, and a bad one is never used.
 */
@Injectable()
export class Installation implements OnModuleInit {
  private readonly folder: string;
  private updating?: Promise<Versions>;

  constructor(
    private readonly programs: ProgramSettings,
    settings: YtDlpSettings,
    { scratchDir }: ProcessSettings,
  ) {
    this.folder = resolve(settings.updatesDir ?? join(scratchDir, 'reprise-yt-dlp'));
  }

  /** A new release of Reprise may bring a yt-dlp that is newer than the last update. */
  async onModuleInit(): Promise<void> {
    const update = await this.currentUpdate();
    if (!update) return;
    const [own, updated] = await Promise.all(
      [undefined, update].map((each) => this.versionWith(each).catch(() => '')),
    );
    if (!isNewer(updated, own)) await rm(join(this.folder, CURRENT), { force: true });
  }

  async environment(): Promise<NodeJS.ProcessEnv> {
    return environmentWith(await this.currentUpdate());
  }

  async version(): Promise<string> {
    return this.versionWith(await this.currentUpdate());
  }

  /** Asked while an update runs, it gives that one's result. */
  update({ nightly }: UpdateYtDlp, signal: AbortSignal): Promise<Versions> {
    return (this.updating ??= this.replace(nightly, signal).finally(() => (this.updating = undefined)));
  }

  private async replace(nightly: boolean, signal: AbortSignal): Promise<Versions> {
    const previous = await this.version();
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    const fresh = await mkdtemp(join(this.folder, PREFIX));
    try {
      const version = await this.install(fresh, nightly, signal);
      if (!isNewer(version, previous)) return { version: previous, previous };
      await this.switchTo(fresh);
      log.info({ version, previous }, 'updated yt-dlp');
      return { version, previous };
    } catch (cause) {
      const reason = describeError(cause).trim().split('\n').at(-1);
      throw new Failure('unavailable', `Could not update yt-dlp, so ${previous} stays. ${reason}`, { cause });
    } finally {
      if ((await this.currentUpdate()) !== (await realpath(fresh))) await rm(fresh, { recursive: true });
    }
  }

  private async install(target: string, nightly: boolean, signal: AbortSignal): Promise<string> {
    const flags = [
      '--quiet',
      '--no-input',
      '--disable-pip-version-check',
      '--no-cache-dir',
      '--prefer-binary',
    ];
    const args = ['-m', 'pip', 'install', ...flags, '--target', target, ...(nightly ? ['--pre'] : [])];
    const deadline = AbortSignal.any([signal, AbortSignal.timeout(PIP_PATIENCE_MS)]);
    const python = await this.python();
    const pip = (name: string) =>
      execute(python, [...args, name], { env: environmentWith(undefined), signal: deadline });
    await pip(YTDLP_PACKAGE);
    // The plugin that Reprise came with stays on the path, so an index that lacks it need not stop an update.
    await pip(TOKEN_PLUGIN_PACKAGE).catch((err: unknown) =>
      log.warn({ err }, 'could not update the PO token plugin'),
    );
    const version = await this.versionWith(target);
    if ((await readFile(join(target, 'yt_dlp/version.py'), 'utf8')).includes(version)) return version;
    throw new Error('REPRISE_YTDLP names a standalone build, which only `yt-dlp -U` can update.');
  }

  /** The Python of yt-dlp's own virtual environment, unless that was made without pip. */
  private async python(): Promise<string> {
    try {
      const own = join(dirname(await realpath(this.programs.ytdlp)), 'python');
      await execute(own, ['-c', 'import pip']);
      return own;
    } catch {
      return 'python3';
    }
  }

  /** Downloads that are running still read the update before this one, so that is kept too. */
  private async switchTo(fresh: string): Promise<void> {
    const kept = [fresh, (await this.currentUpdate()) ?? ''].map((path) => basename(path));
    const link = join(this.folder, randomUUID());
    await symlink(basename(fresh), link);
    await rename(link, join(this.folder, CURRENT));
    for (const name of await readdir(this.folder)) {
      if (name.startsWith(PREFIX) && !kept.includes(name))
        await rm(join(this.folder, name), { recursive: true });
    }
  }

  private async currentUpdate(): Promise<string | undefined> {
    // By default it lies in the temporary folder, where any user could have put code under this name.
    const owner = (await lstat(this.folder).catch(() => undefined))?.uid;
    if (owner !== 0 && owner !== process.getuid?.()) return undefined;
    return realpath(join(this.folder, CURRENT)).catch(() => undefined);
  }

  private async versionWith(update: string | undefined): Promise<string> {
    const args = ['--ignore-config', '--version'];
    return (await execute(this.programs.ytdlp, args, { env: environmentWith(update) })).stdout.trim();
  }
}

/** yt-dlp runs plugins and the sites' own scripts, which have no business with our keys. */
function environmentWith(update: string | undefined): NodeJS.ProcessEnv {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('REPRISE_')),
  );
  return update ? { ...env, PYTHONPATH: [update, env.PYTHONPATH].filter(Boolean).join(delimiter) } : env;
}

/** Versions are dates, such as `2026.08.19`, and a nightly build adds its time. */
function isNewer(version = '', than = ''): boolean {
  return version.localeCompare(than, 'en', { numeric: true }) > 0;
}
