import type { ServiceName } from '#libs/contracts';
import { type Environment, pause } from '#libs/runtime';
import type { RepriseProcess } from '../harness/reprise-process.js';
import type { TrialStack } from '../harness/trial-stack.js';

const STARTED = /"port":(\d+),"msg":"started"/;

/** A service in a process of its own, which is started again whenever it ends. */
export class Pod {
  /** The last words of each process that ended by itself. */
  readonly crashes: string[] = [];
  private process: RepriseProcess;
  private isWanted = true;

  constructor(
    readonly service: ServiceName,
    private readonly stack: TrialStack,
    private readonly env: Environment,
  ) {
    this.process = this.start();
  }

  /** It changes with each start. */
  get url(): string {
    return `http://127.0.0.1:${STARTED.exec(this.process.stderr)?.[1] ?? 0}`;
  }

  async started(): Promise<void> {
    for (;;) {
      const said = await this.process.says(STARTED).catch(() => pause(100));
      if (said) return;
    }
  }

  async kill(): Promise<void> {
    await this.started();
    await this.process.stop('SIGKILL');
  }

  /** Resolves when it has woken. */
  async freeze(seconds: number): Promise<void> {
    await this.started();
    const frozen = this.process;
    void frozen.stop('SIGSTOP');
    await pause(seconds * 1000);
    void frozen.stop('SIGCONT');
  }

  async remove(): Promise<void> {
    this.isWanted = false;
    await this.process.stop('SIGKILL');
  }

  private start(): RepriseProcess {
    const started = this.stack.spawn(['run', this.service], this.env);
    void started.ended.then(({ code, stderr }) => {
      if (!this.isWanted) return;
      // One that starts while a server is down may give up, and is meant to be started again.
      if (code !== null && STARTED.test(stderr))
        this.crashes.push(`${this.service} ended by itself: ${stderr.slice(-1_500)}`);
      this.process = this.start();
    });
    return started;
  }
}
