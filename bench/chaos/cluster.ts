import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { type ServiceName, SERVICES, type Side } from '#libs/contracts';
import { Bucket, StagingSettings } from '#libs/object-store';
import type { Environment } from '#libs/runtime';
import { ApiClient } from '../../cli/src/api-client.js';
import { isRunning } from '../../cli/src/process-mark.js';
import type { Outcome } from '../harness/reprise-process.js';
import { TrialStack } from '../harness/trial-stack.js';
import { until } from '../harness/until.js';
import type { Dice } from './dice.js';
import { flakyS3, MISDEEDS } from './flaky-s3.js';
import { Minio } from './minio.js';
import { Pod } from './pod.js';

export const ACK_WAIT_SECONDS = 5;

/** The waits are shortened, so that a run takes minutes. The rules that they time are the usual ones. */
const SETTINGS = {
  REPRISE_LOG_LEVEL: 'info',
  REPRISE_ACK_WAIT_SECONDS: String(ACK_WAIT_SECONDS),
  REPRISE_STALL_SECONDS: '5',
  REPRISE_REDELIVERY_DELAY_SECONDS: '0.3',
  REPRISE_RETRY_SECONDS: '1',
  REPRISE_CHORE_SECONDS: '3',
  REPRISE_ABANDONED_SECONDS: '30',
  REPRISE_TRANSCODE_CHUNK_SECONDS: '1',
  REPRISE_TRANSCODE_PRESET: 'fast',
  REPRISE_TRANSCODE_SLOTS: '1',
  REPRISE_DOWNLOAD_RESERVE_GB: '0',
  REPRISE_YTDLP_UPDATE_HOURS: '0',
  REPRISE_S3_MIRROR_BUCKET: 'reprise-mirror',
};

export type Server = 'postgres' | 'nats' | 's3';

/** Real servers, and each service in a process of its own, with the means to hurt them all. */
export class Cluster {
  readonly stack = new TrialStack({ only: [], env: SETTINGS });
  readonly pods: Pod[] = [];
  /** The share of S3 requests that fail, and how many did. */
  readonly s3Errors = { rate: 0, count: 0 };
  private s3?: Disposable;
  private minio?: Minio;
  private readonly crashesOfRemoved: string[] = [];
  private podSettings: Environment = {};

  /** With `minioProgram`, that serves the buckets in rclone's place. */
  constructor(
    private readonly dice: Dice,
    private readonly minioProgram?: string,
  ) {}

  get url(): string {
    return this.pods.find(({ service }) => service === 'web')?.url ?? '';
  }

  get client(): ApiClient {
    return new ApiClient(this.url, this.stack.adminKey);
  }

  async start(replicas: readonly ServiceName[]): Promise<void> {
    if (this.minioProgram) this.minio = await Minio.start(this.minioProgram, this.stack.folder.file('minio'));
    await this.stack.start({ env: { REPRISE_S3_ENDPOINT: this.minio?.endpoint } });
    const s3 = (this.s3 = await flakyS3(this.stack.env.REPRISE_S3_ENDPOINT ?? '', () => {
      if (this.s3Errors.rate === 0 || this.dice.fraction() >= this.s3Errors.rate) return undefined;
      this.s3Errors.count++;
      return MISDEEDS[this.dice.below(MISDEEDS.length)];
    }));
    this.podSettings = {
      REPRISE_S3_ENDPOINT: s3.endpoint,
      REPRISE_SCRATCH_DIR: this.stack.folder.file('scratch'),
    };
    for (const service of [...SERVICES, ...replicas]) this.addPod(service);
    await Promise.all(this.pods.map((pod) => pod.started()));
  }

  addPod(service: ServiceName, settings: Environment = {}): Pod {
    const pod = new Pod(service, this.stack, { ...this.podSettings, ...settings });
    this.pods.push(pod);
    return pod;
  }

  async removePod(pod: Pod): Promise<void> {
    await pod.remove();
    this.crashesOfRemoved.push(
      ...this.pods.splice(this.pods.indexOf(pod), 1).flatMap(({ crashes }) => crashes),
    );
  }

  get crashes(): string[] {
    return [...this.crashesOfRemoved, ...this.pods.flatMap(({ crashes }) => crashes)];
  }

  cli(args: readonly string[]): Promise<Outcome> {
    return this.stack.cli(args, { REPRISE_URL: this.url });
  }

  /** A way in that no service shares and no fault is put in: the disk itself, or else straight to MinIO. */
  bucket(role: 'staging' | Side): Bucket {
    const bucket = `reprise-${role}`;
    const folder = this.minio ? undefined : this.stack.folder.file('buckets', bucket);
    return new Bucket({ ...new StagingSettings(this.stack.env).address, bucket, folder });
  }

  /** On a disk, the parts of unfinished uploads too. */
  async keysInStaging(): Promise<string[]> {
    if (this.minio) return keysIn(this.bucket('staging'));
    const root = this.stack.folder.file('buckets', 'reprise-staging');
    return readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => join(parentPath, name).slice(root.length + 1));
  }

  /** Resolves when `reprise up` has begun to start it again. */
  async killServer(server: Server, { wipe = false } = {}): Promise<void> {
    if (server === 's3' && this.minio) return this.minio.kill();
    const recorded = () => this.stack.folder.record().servers[server];
    // The fault before this one may have struck the same server.
    const { pid } = await until(() => {
      const mark = recorded();
      return mark && isRunning(mark) ? mark : undefined;
    });
    if (wipe) {
      process.kill(pid, 'SIGSTOP');
      rmSync(this.stack.folder.file(server), { recursive: true, force: true, maxRetries: 3 });
    }
    process.kill(pid, 'SIGKILL');
    await until(() => recorded()?.pid !== pid);
  }

  async stop(): Promise<void> {
    await Promise.all(this.pods.map((pod) => pod.remove()));
    this.s3?.[Symbol.dispose]();
    await this.minio?.stop();
    await this.stack.stop();
  }
}

export async function keysIn(bucket: Bucket): Promise<string[]> {
  const keys: string[] = [];
  for await (const { key } of bucket.list('')) keys.push(key);
  return keys;
}
