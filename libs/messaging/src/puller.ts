import { ErrorCode, type JsMsg, type Subscription } from 'nats';
import { describeError, Doorbell, errorCode, log } from '#libs/runtime';
import type { Broker } from './broker.js';
import type { ConsumerRef, Pool } from './topology.js';

const SHORTEST_WAIT_MS = 5;
const USUAL_WAIT_MS = 250;
const LONGEST_WAIT_MS = 1_000;

/**
 * Feeds a pool of slots from its consumers, one message per free slot, the urgent lane first.
 *
 * It never leaves a pull open: with one open on each lane, two messages could arrive for one slot.
 * Instead it overhears publishes to learn when to ask, and asks each second anyway, for redeliveries.
 */
export class Puller {
  private readonly running = new Set<Promise<void>>();
  private readonly bell = new Doorbell();
  private overheard: Subscription[] = [];
  /** Publishes that were overheard and have not been pulled here. Another replica may have them. */
  private awaited = 0;
  private loop?: Promise<void>;
  private stopped = false;
  /** Why the last pull failed, if it did. */
  fault?: string;

  constructor(
    private readonly broker: Broker,
    private readonly pool: Pool,
    private readonly slots: number,
    private readonly handle: (message: JsMsg) => Promise<void>,
  ) {}

  start(): void {
    this.overheard = this.pool.consumers.map(({ filter }) =>
      this.broker.connection.subscribe(filter, {
        callback: () => {
          this.awaited++;
          this.bell.ring();
        },
      }),
    );
    this.loop = this.fillSlots();
  }

  /** Takes no more, and resolves when what was taken has ended. */
  async drain(): Promise<void> {
    this.stopped = true;
    for (const subscription of this.overheard) subscription.unsubscribe();
    this.bell.ring();
    await this.loop;
    await Promise.all(this.running);
  }

  private async fillSlots(): Promise<void> {
    let waitMs = SHORTEST_WAIT_MS;
    while (!this.stopped) {
      const message = this.running.size < this.slots ? await this.next() : undefined;
      if (message) {
        this.awaited = Math.max(0, this.awaited - 1);
        this.occupySlot(message);
        continue;
      }
      // A publish can be overheard just before the stream has stored it, so then the first waits are short.
      if (this.awaited === 0) waitMs = Math.max(waitMs, USUAL_WAIT_MS);
      waitMs = (await this.bell.wait(waitMs)) ? SHORTEST_WAIT_MS : Math.min(waitMs * 4, LONGEST_WAIT_MS);
      if (waitMs === LONGEST_WAIT_MS) this.awaited = 0;
    }
  }

  private occupySlot(message: JsMsg): void {
    const run = this.handle(message)
      .catch((err: unknown) => log.error({ err }, 'could not settle a message; it will be delivered again'))
      .finally(() => {
        this.running.delete(run);
        this.bell.ring();
      });
    this.running.add(run);
  }

  private async next(): Promise<JsMsg | undefined> {
    try {
      this.broker.assertConnected();
      let message: JsMsg | undefined;
      for (const consumer of this.pool.consumers) message ??= await this.pull(consumer);
      this.fault = undefined;
      return message;
    } catch (error) {
      const fault = `Cannot pull ${this.pool.name} work (${describeError(error)}).`;
      if (!this.fault) log.warn(`${fault} Intake and \`reprise migrate\` create the queues.`);
      this.fault = fault;
      return undefined;
    }
  }

  private async pull({ stream, name }: ConsumerRef): Promise<JsMsg | undefined> {
    try {
      // The only call of this client that does not wait for a message.
      return await this.broker.jetStream.pull(stream, name);
    } catch (error) {
      if (errorCode(error) === ErrorCode.JetStream404NoMessages) return undefined;
      throw error;
    }
  }
}
