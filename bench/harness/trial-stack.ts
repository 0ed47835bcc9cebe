import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type ServiceName, SERVICES } from '#libs/contracts';
import type { Environment } from '#libs/runtime';
import { ApiClient } from '../../cli/src/api-client.js';
import { DataFolder } from '../../cli/src/stack/data-folder.js';
import { Supervisor } from '../../cli/src/stack/supervisor.js';
import { type Outcome, type ProcessOptions, RepriseProcess } from './reprise-process.js';

/** A trial fetches from stand-ins on this machine, and from nowhere else. */
const TRIAL_SETTINGS = {
  REPRISE_HOST: '127.0.0.1',
  REPRISE_PORT: '0',
  REPRISE_FALLBACKS: 'none',
  REPRISE_YOUTUBE_FEED_URL: 'none',
  REPRISE_WEBSUB_HUB_URL: 'none',
  // Without the stand-in's arguments in their place, yt-dlp knows no site and fetches plain files only.
  REPRISE_YTDLP_ARGS: "'--use-extractors=generic,html5,-(?!generic|html5).*'",
  REPRISE_SITE_DELAY_SECONDS: '0',
  REPRISE_BACKUP_KEEP: '0',
  REPRISE_ALLOW_HOSTS: '127.0.0.1',
};

export interface StackOptions {
  readonly env?: Environment;
  readonly without?: readonly ServiceName[];
  /** The services to start. With none, the stack is just Postgres, NATS and S3. */
  readonly only?: readonly ServiceName[];
  /** Further arguments of `up`. */
  readonly args?: readonly string[];
  /** Another installation's entry point. */
  readonly cli?: string;
  /** A data folder that outlasts the stack. */
  readonly keepIn?: string;
}

/** `reprise up` on a data folder of its own, for a test or a benchmark. */
export class TrialStack {
  readonly folder: DataFolder;
  /** What joins this stack, as `reprise env` prints it, with the settings that it was started with. */
  env: Environment = {};
  private readonly processes: RepriseProcess[] = [];
  private current?: RepriseProcess;

  constructor(private options: StackOptions = {}) {
    this.folder = new DataFolder(options.keepIn ?? mkdtempSync(join(tmpdir(), 'reprise-trial-')));
  }

  static start(options?: StackOptions): Promise<TrialStack> {
    return new TrialStack(options).start();
  }

  /** Starts `up`, or starts it again on the same data with any options changed. */
  async start(changes: StackOptions = {}): Promise<this> {
    this.options = { ...this.options, ...changes, env: { ...this.options.env, ...changes.env } };
    const { env, without = [], only = SERVICES, args = [] } = this.options;
    const absent = SERVICES.filter((name) => without.includes(name) || !only.includes(name));
    this.env = { ...TRIAL_SETTINGS, REPRISE_DATA_DIR: this.folder.path, ...env };
    this.current = this.spawn(['up', ...args, ...absent.flatMap((name) => ['--without', name])]);
    await this.current.says(/^Reprise is ready/m).catch(async (error: unknown) => {
      await this.stop();
      throw error;
    });
    this.env = { ...this.env, ...this.folder.joiningEnvironment() };
    return this;
  }

  /** The process of `reprise up`. */
  get up(): RepriseProcess {
    if (!this.current) throw new Error('The stack has not been started.');
    return this.current;
  }

  get url(): string {
    if (!this.env.REPRISE_URL) throw new Error('This stack runs without web.');
    return this.env.REPRISE_URL;
  }

  get adminKey(): string {
    return this.env.REPRISE_ADMIN_KEY ?? '';
  }

  get client(): ApiClient {
    return new ApiClient(this.url, this.adminKey);
  }

  /** All that its processes have logged. */
  get logs(): string {
    return this.processes.map(({ stderr }) => stderr).join('');
  }

  /** Starts any command against this stack. It is ended with the stack. */
  spawn(args: readonly string[], env: Environment = {}, options: ProcessOptions = {}): RepriseProcess {
    const started = new RepriseProcess(args, { ...this.env, ...env }, { cli: this.options.cli, ...options });
    this.processes.push(started);
    return started;
  }

  cli(args: readonly string[], env?: Environment, options?: ProcessOptions): Promise<Outcome> {
    return this.spawn(args, env, options).ended;
  }

  /** Joins a service in a process of its own, and resolves when it has started. */
  async run(service: ServiceName, env: Environment = {}): Promise<RepriseProcess & { url: string }> {
    const started = this.spawn(['run', service], { REPRISE_PORT: '0', REPRISE_LOG_LEVEL: 'info', ...env });
    const [, port] = await started.says(/"port":(\d+),"msg":"started"/);
    return Object.assign(started, { url: `http://127.0.0.1:${port}` });
  }

  /** Ends everything, and removes the data. */
  async stop(): Promise<void> {
    await Promise.all(this.processes.filter((each) => each !== this.current).map((each) => each.stop()));
    await this.current?.stop();
    await new Supervisor(this.folder).endRecorded();
    if (!this.options.keepIn) rmSync(this.folder.path, { recursive: true, force: true, maxRetries: 3 });
  }
}
