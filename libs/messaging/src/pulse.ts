import { Heartbeat, HEARTBEAT_SECONDS, type RunningJob, type ServiceName } from '#libs/contracts';
import type { Broker } from './broker.js';

const LOOK_INTERVAL_MS = 1_000;

/** Says that this process is alive and what it is doing: each second while that changes, and less often otherwise. */
export class Pulse {
  /** The jobs in hand. Whoever runs one adds it, keeps its fraction current, and removes it. */
  readonly jobs = new Set<RunningJob>();
  private timer?: NodeJS.Timeout;
  private last = { jobs: '', at: 0 };

  constructor(
    private readonly broker: Broker,
    private readonly who: { name: string; service: ServiceName },
  ) {}

  start(): void {
    this.beatIfDue();
    this.timer = setInterval(() => this.beatIfDue(), LOOK_INTERVAL_MS).unref();
  }

  stop(): void {
    clearInterval(this.timer);
    this.broker.signal(Heartbeat, { ...this.who, jobs: [], stopped: true });
  }

  private beatIfDue(): void {
    const jobs = [...this.jobs];
    const now = { jobs: JSON.stringify(jobs), at: performance.now() };
    if (now.jobs === this.last.jobs && now.at - this.last.at < HEARTBEAT_SECONDS * 1000) return;
    this.last = now;
    this.broker.signal(Heartbeat, { ...this.who, jobs, stopped: false });
  }
}
