/** Aborts with its job, or when a program has shown no progress for too long. */
export class Watchdog {
  private readonly stop = new AbortController();
  private readonly timer: NodeJS.Timeout;
  private readonly followJob = () => this.stop.abort(this.job.reason);
  readonly signal = this.stop.signal;

  constructor(
    program: string,
    seconds: number,
    private readonly job: AbortSignal,
  ) {
    job.throwIfAborted();
    job.addEventListener('abort', this.followJob);
    this.timer = setTimeout(
      () => this.stop.abort(new Error(`${program} made no progress for ${seconds} s, and was stopped.`)),
      seconds * 1000,
    );
  }

  abort(reason: unknown): void {
    this.stop.abort(reason);
  }

  feed(): void {
    this.timer.refresh();
  }

  release(): void {
    clearTimeout(this.timer);
    this.job.removeEventListener('abort', this.followJob);
  }
}
