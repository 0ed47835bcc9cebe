import { isIPv6 } from 'node:net';
import type { ServiceName } from '#libs/contracts';
import { describeError, type Environment, log, withDeadline } from '#libs/runtime';
import { providePrograms } from '../programs/provide.js';
import { DataFolder } from './data-folder.js';
import { freePort, LOOPBACK } from './free-port.js';
import type { LocalServer } from './local-server.js';
import { natsServer } from './nats.server.js';
import { postgresServer } from './postgres.server.js';
import { s3Server } from './s3.server.js';
import type { ServiceHost } from './service-host.js';
import { type ServerCommand, Supervisor } from './supervisor.js';

const USUAL_PORT = 8080;
const DRAIN_SECONDS = 2;
/** How long past the drain time a service may take to close, as when an outside server has gone silent. */
const CLOSING_SECONDS = 15;
const JOINING_SETTING = /^REPRISE_(NATS_|DATABASE_|S3_|MIRROR_|ADMIN_KEY$|ENCRYPTION_KEY$|URL$|KEY$)/;

/** The whole system on one machine: its servers as children, and its services in this process. */
export class LocalStack {
  readonly folder = DataFolder.of(process.env);
  private readonly supervisor = new Supervisor(this.folder);
  private readonly servers = new Map<LocalServer, ServerCommand>();
  private readonly stopping = new AbortController();
  private host?: ServiceHost;

  constructor(private readonly services: readonly ServiceName[]) {}

  /** Fetches what is missing, and clears away what a killed stack left. It starts nothing that needs stopping. */
  async prepare(): Promise<void> {
    this.folder.occupy();
    await this.supervisor.endRecorded();
    await providePrograms(this.services);
    for (const server of [postgresServer, natsServer, s3Server]) {
      if (!server.isReplaced(process.env)) this.servers.set(server, await server.prepare(this.folder));
    }
  }

  async start(): Promise<{ url?: string; adminKey: string }> {
    const [addresses, host] = await Promise.all([this.startServers(), this.loadServices()]);
    const given = Object.fromEntries(Object.entries(process.env).filter(([, value]) => value));
    // The folder's key comes last, so that what it encrypted moves to a key that is given later.
    const keys = [given.REPRISE_ENCRYPTION_KEY ?? [], this.folder.encryptionKey()].flat().join();
    const env = { ...this.defaults(), ...given, ...addresses, REPRISE_ENCRYPTION_KEY: keys };
    host.check(env);
    const { DailyBackups } = await import('../backup/index.js');
    const backups = new DailyBackups(env);
    await host.startWorkers(env);

    const wanted = given.REPRISE_PORT ?? String(await freePort(USUAL_PORT, env.REPRISE_HOST));
    const port = await host.startWeb({ ...env, REPRISE_PORT: wanted }).catch((error: unknown) => {
      // Two stacks that start together may both have seen the usual port free.
      if (given.REPRISE_PORT || !/is in use/.test(describeError(error))) throw error;
      return host.startWeb({ ...env, REPRISE_PORT: '0' });
    });

    const url = port === undefined ? undefined : `http://${reachable(env.REPRISE_HOST)}:${port}`;
    const adminKey = env.REPRISE_ADMIN_KEY;
    this.folder.update({ joining: joining({ ...env, REPRISE_URL: url, REPRISE_KEY: adminKey }) });
    void backups.keepUp(this.stopping.signal);
    return { url, adminKey };
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    const seconds = (Number(process.env.REPRISE_DRAIN_SECONDS) || DRAIN_SECONDS) + CLOSING_SECONDS;
    await withDeadline(Promise.resolve(this.host?.stop()), seconds * 1000, 'A service').catch(
      (err: unknown) => log.warn({ err }, 'the services did not stop cleanly'),
    );
    await this.supervisor.stop();
    this.folder.leave();
  }

  private defaults() {
    return {
      REPRISE_HOST: LOOPBACK,
      REPRISE_ADMIN_KEY: this.folder.secrets().adminKey,
      REPRISE_SCRATCH_DIR: this.folder.file('scratch'),
      REPRISE_YTDLP_DIR: this.folder.file('yt-dlp'),
      REPRISE_DRAIN_SECONDS: String(DRAIN_SECONDS),
      REPRISE_LOG_LEVEL: process.stderr.isTTY ? 'warn' : 'info',
    };
  }

  private async startServers(): Promise<Environment> {
    const settings = [...this.servers].map(async ([server, command]) =>
      Object.entries(server.settings(this.folder, await this.supervisor.start(command))),
    );
    return Object.fromEntries((await Promise.all(settings)).flat());
  }

  private async loadServices(): Promise<ServiceHost> {
    const { ServiceHost } = await import('./service-host.js');
    return (this.host = await ServiceHost.load(this.services));
  }
}

function reachable(host: string): string {
  if (host === '0.0.0.0' || host === '::') return LOOPBACK;
  return isIPv6(host) ? `[${host}]` : host;
}

function joining(env: Environment): Record<string, string> {
  return Object.fromEntries(
    Object.entries(env).flatMap(([name, value]) =>
      value && JOINING_SETTING.test(name) ? [[name, value]] : [],
    ),
  );
}
