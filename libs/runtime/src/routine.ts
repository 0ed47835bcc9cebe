import type { OnApplicationBootstrap, OnModuleDestroy } from '@nestjs/common';
import { log } from './log.js';
import { Doorbell } from './waiting.js';

/** A provider that does one thing again and again while its service is up. Runs never overlap. */
export abstract class Routine implements OnApplicationBootstrap, OnModuleDestroy {
  /** The pause after each run. */
  protected abstract readonly intervalMs: number;

  readonly #bell = new Doorbell();
  readonly #stopping = new AbortController();
  #loop?: Promise<void>;

  /** `signal` aborts when the service stops. */
  protected abstract run(signal: AbortSignal): Promise<void>;

  /** Runs now, or straight after the run in hand. */
  wake(): void {
    this.#bell.ring();
  }

  onApplicationBootstrap(): void {
    this.#loop = this.#repeat(this.#stopping.signal);
  }

  async onModuleDestroy(): Promise<void> {
    this.#stopping.abort();
    this.wake();
    await this.#loop;
  }

  async #repeat(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await this.run(signal).catch((err: unknown) => {
        if (!signal.aborted)
          log.warn({ err, routine: this.constructor.name }, 'routine failed; it will run again');
      });
      await this.#bell.wait(this.intervalMs);
    }
  }
}
