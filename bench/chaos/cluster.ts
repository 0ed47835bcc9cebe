import { rmSync } from 'node:fs';
import { type ServiceName, SERVICES } from '#libs/contracts';
import { ApiClient } from '../../cli/src/api-client.js';
import { isRunning } from '../../cli/src/process-mark.js';
import { TrialStack } from '../harness/trial-stack.js';
import { until } from '../harness/until.js';
import type { Dice } from './dice.js';
import { flakyS3, MISDEEDS } from './flaky-s3.js';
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
};

export type Server = 'postgres' | 'nats' | 's3';

/** Real servers, and each service in a process of its own, with the means to hurt them all. */
export class Cluster {
  readonly stack = new TrialStack({ only: [], env: SETTINGS });
  readonly pods: Pod[] = [];
  /** The share of S3 requests that fail, and how many did. */
  readonly s3Errors = { rate: 0, count: 0 };
  private s3?: Disposable;

  constructor(private readonly dice: Dice) {}

  get url(): string {
    return this.pods.find(({ service }) => service === 'web')?.url ?? '';
  }

  get client(): ApiClient {
    return new ApiClient(this.url, this.stack.adminKey);
  }

  async start(replicas: readonly ServiceName[]): Promise<void> {
    await this.stack.start();
    const s3 = (this.s3 = await flakyS3(this.stack.env.REPRISE_S3_ENDPOINT ?? '', () => {
      if (this.s3Errors.rate === 0 || this.dice.fraction() >= this.s3Errors.rate) return undefined;
      this.s3Errors.count++;
      return MISDEEDS[this.dice.below(MISDEEDS.length)];
    }));
    const env = { REPRISE_S3_ENDPOINT: s3.endpoint, REPRISE_SCRATCH_DIR: this.stack.folder.file('scratch') };
    for (const service of [...SERVICES, ...replicas]) {
      this.pods.push(new Pod(service, this.stack, env));
    }
    await Promise.all(this.pods.map((pod) => pod.started()));
  }

  /** Resolves when `reprise up` has begun to start it again. */
  async killServer(server: Server, { wipe = false } = {}): Promise<void> {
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
    await this.stack.stop();
  }
}
