import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { RepriseProcess } from '../../../bench/harness/reprise-process.js';
import { ApiClient } from '../../../cli/src/api-client.js';
import { handOver } from '../../../cli/src/programs/postgres-package.js';
import { DataFolder } from '../../../cli/src/stack/data-folder.js';
import { freePort } from '../../../cli/src/stack/free-port.js';
import { postgresServer } from '../../../cli/src/stack/postgres.server.js';
import { s3Server } from '../../../cli/src/stack/s3.server.js';
import { Supervisor } from '../../../cli/src/stack/supervisor.js';
import { makeCertificate } from './certificate.js';
import type { Manifests } from './manifests.js';
import { startNats } from './nats-node.js';

/** What keeps a trial on this machine. */
const LOOPBACK_ONLY = {
  REPRISE_HOST: '127.0.0.1',
  REPRISE_ALLOW_HOSTS: '127.0.0.1',
  REPRISE_FALLBACKS: 'none',
};

/** Rendered manifests, run as processes on real servers. Only addresses and paths are changed. */
export class Rehearsal {
  readonly folder = new DataFolder(mkdtempSync(join(tmpdir(), 'reprise-rehearsal-')));
  readonly certificate = makeCertificate(this.folder.file('tls'));
  readonly nats: Awaited<ReturnType<typeof startNats>>[] = [];
  readonly pods: RepriseProcess[] = [];
  client: ApiClient;
  private readonly supervisor = new Supervisor(this.folder);
  private readonly addresses = new Map([
    ['/etc/nats-tls', this.certificate.folder],
    ['/scratch', this.folder.file('scratch')],
  ]);

  constructor(readonly manifests: Manifests) {}

  /** `passwords` are those of the Postgres roles. */
  async startServers(passwords: Record<string, string | undefined>) {
    this.folder.occupy();
    this.installAsTheImageDoes();
    await Promise.all([this.startPostgres(passwords), this.startS3(), this.startNats()]);
  }

  environmentOf(name: string) {
    return this.localised(this.manifests.containerOf(name)).env;
  }

  /** Starts a workload's container, with any further settings. */
  spawn(name: string, changes = {}) {
    const { args, env } = this.localised(this.manifests.containerOf(name));
    const ports = { REPRISE_PORT: '0', REPRISE_METRICS_PORT: env.REPRISE_METRICS_PORT && '0' };
    const cli = this.folder.file('app/dist/cli/src/main.js');
    const pod = new RepriseProcess(
      args,
      { ...env, ...ports, ...LOOPBACK_ONLY, ...changes },
      { cli, cwd: tmpdir() },
    );
    this.pods.push(pod);
    return pod;
  }

  async start(name: string, changes = {}) {
    const pod = this.spawn(name, changes);
    const url = `http://127.0.0.1:${(await pod.says(/"port":(\d+),"msg":"started"/))[1]}`;
    if (name === 'web')
      this.client = new ApiClient(url, this.manifests.containerOf('web').env.REPRISE_ADMIN_KEY);
    return Object.assign(pod, { url });
  }

  /** The sum of a ScaledObject's triggers, each read from its consumer's leader as KEDA reads it. */
  async lag(name: string) {
    const { triggers } = this.manifests
      .all('ScaledObject')
      .find(({ metadata }) => metadata.name === name).spec;
    const lags = triggers.map(async ({ metadata: { account, stream, consumer } }) => {
      for (const { monitor } of this.nats) {
        const { server_name } = await (await fetch(`${monitor}/varz`)).json();
        const report = await (await fetch(`${monitor}/jsz?acc=${account}&consumers=true&config=true`)).json();
        const found = report.account_details
          .find((each) => each.name === account)
          .stream_detail.find((each) => each.name === stream)
          .consumer_detail.find((each) => each.name === consumer);
        const leads = !report.meta_cluster || found.cluster.leader === server_name;
        if (leads) return found.num_pending + found.num_ack_pending;
      }
      throw new Error(`${consumer} has no leader.`);
    });
    return (await Promise.all(lags)).reduce((sum, lag) => sum + lag, 0);
  }

  /** What NATS has refused to its users. */
  get violations() {
    return this.nats.flatMap((node) => node.log().match(/.*Violation.*/g) ?? []);
  }

  get logs() {
    return this.pods
      .flatMap(({ stderr }) => stderr.match(/.*"level":"(warn|error|fatal)".*/g) ?? [])
      .join('\n');
  }

  async stop() {
    await Promise.all(this.pods.map((pod) => pod.stop('SIGKILL')));
    await Promise.all([this.supervisor.stop(), ...this.nats.map((node) => node.kill())]);
    rmSync(this.folder.path, { recursive: true, force: true, maxRetries: 3 });
  }

  private installAsTheImageDoes() {
    for (const name of ['package.json', 'package-lock.json', 'dist'])
      cpSync(name, this.folder.file('app', name), { recursive: true });
    const [, flags] = /^RUN npm (ci --omit=dev.*)/m.exec(readFileSync('deploy/Dockerfile', 'utf8'));
    execFileSync('npm', [...flags.split(' '), '--prefer-offline', '--no-audit'], {
      cwd: this.folder.file('app'),
      stdio: 'pipe',
    });
  }

  private async startPostgres(passwords) {
    const command = await postgresServer.prepare(this.folder);
    cpSync(this.certificate.cert, this.folder.file('postgres/server.crt'));
    cpSync(this.certificate.key, this.folder.file('postgres/server.key'));
    await handOver(this.folder.file('postgres'));
    const port = await this.supervisor.start({ ...command, args: (at) => [...command.args(at), '--ssl=on'] });
    this.addresses.set('@postgres:5432', `@localhost:${port}`);

    const url = postgresServer.settings(this.folder, port).REPRISE_DATABASE_URL;
    const steps = [
      '--command=CREATE DATABASE reprise',
      '--command=\\connect reprise',
      '--file=deploy/postgres/roles.sql',
    ];
    execFileSync('psql', [url, ...steps, steps[2]], { env: { ...process.env, ...passwords }, stdio: 'pipe' });
  }

  /** This server knows each key, but lets any of them use any bucket. */
  private async startS3() {
    const command = await s3Server.prepare(this.folder);
    const env = { ...this.manifests.containerOf('web').env, ...this.manifests.containerOf('storage').env };
    const keys = ['S3', 'S3_STAGING', 'S3_ARCHIVE'].map(
      (role) => `--auth-key=${env[`REPRISE_${role}_ACCESS_KEY`]},${env[`REPRISE_${role}_SECRET_KEY`]}`,
    );
    const { protocol } = new URL(env.REPRISE_S3_ENDPOINT);
    const tls =
      protocol === 'https:' ? [`--cert=${this.certificate.cert}`, `--key=${this.certificate.key}`] : [];
    const port = await this.supervisor.start({
      ...command,
      args: (at) => [...command.args(at), ...keys, ...tls],
    });
    this.addresses.set(env.REPRISE_S3_ENDPOINT, `${protocol}//127.0.0.1:${port}`);
  }

  private async startNats() {
    const names = Array.from(
      { length: this.manifests.workload('nats').spec.replicas ?? 1 },
      (_, n) => `nats-${n}`,
    );
    for (const name of names) this.addresses.set(`${name}.nats:6222`, `127.0.0.1:${await freePort()}`);
    for (const name of names) {
      const { args, env } = this.localised(this.manifests.containerOf('nats', name));
      const node = await startNats(args, {
        ...env,
        NATS_CLUSTER_LISTEN: `"${this.addresses.get(`${name}.nats:6222`)}"`,
      });
      this.addresses.set(`//${name}.nats:4222`, `//${node.address}`).set('//nats:4222', `//${node.address}`);
      this.nats.push(node);
    }
  }

  private localised({ args, env }: { args: string[]; env: Record<string, string> }) {
    const local = (text: string) =>
      [...this.addresses].reduce((done, [from, to]) => done.replaceAll(from, to), text);
    const settings = Object.fromEntries(Object.entries(env).map(([name, value]) => [name, local(value)]));
    return { args: args.map(local), env: { ...settings, REPRISE_S3_CA_FILE: this.certificate.ca } };
  }
}
