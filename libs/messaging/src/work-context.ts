import { randomUUID } from 'node:crypto';
import { type Progress, stagingFolders, type Ticket, type WorkingState } from '#libs/contracts';
import type { Scratch } from '#libs/runtime';

const PROGRESS_INTERVAL_MS = 500;

type ProgressDetail = Pick<Progress, 'secondsLeft' | 'chunks' | 'title' | 'recordedSeconds'>;

/** What a handler of a call or a signal gets beside its payload. */
export interface CallContext {
  /** Aborts when the process is stopping, and can wait no longer for the answer. */
  readonly signal: AbortSignal;
}

/** What a handler of a job or an event gets beside its payload. */
export class WorkContext {
  private readonly runId = randomUUID();
  private lastReportAt = 0;

  constructor(
    /** Aborts when the request is cancelled, or when the process must hand the job back. */
    readonly signal: AbortSignal,
    private readonly ticket: Ticket | undefined,
    private readonly scratchFolder: Scratch,
    private readonly report: (progress: Omit<Progress, 'worker'>) => void,
    /** How many more times the job would be delivered, if each failed, before it became a dead letter. */
    readonly deliveriesLeft = Infinity,
  ) {}

  /** A folder on local disk, removed when the job ends in any way. */
  scratch(): Promise<string> {
    return this.scratchFolder.path();
  }

  /** A staging key that no other run of this job will write. */
  stagingKey(name: string): string {
    return `${stagingFolders.attempt(this.attempt)}${this.runId}/${name}`;
  }

  /** Call as often as is handy: reports are thinned out here. */
  progress(state: WorkingState, fraction: number, detail: ProgressDetail = {}): void {
    const now = performance.now();
    const isNews = this.lastReportAt === 0 || fraction >= 1 || (detail.title ?? detail.chunks) !== undefined;
    if (!isNews && now - this.lastReportAt < PROGRESS_INTERVAL_MS) return;
    this.lastReportAt = now;
    const { requestId, attempt } = this.attempt;
    this.report({ requestId, attempt, state, fraction: Math.min(1, Math.max(0, fraction || 0)), ...detail });
  }

  private get attempt(): Ticket {
    if (!this.ticket) throw new Error('This job belongs to no request.');
    return this.ticket;
  }
}
