import type { Consumer, JsMsg, Subscription } from 'nats';
import { backoff, describeError, Doorbell, log } from '#libs/runtime';
import type { Broker } from './broker.js';
import type { ConsumerRef, Pool } from './topology.js';

const SHORTEST_WAIT_MS = 5;
const USUAL_WAIT_MS = 250;
const LONGEST_WAIT_MS = 1_000;

/** The shortest time for which the client leaves a pull open. */
const PULL_MS = 1_000;
/** How seldom a pool's last free slot is spent on waiting for a redelivery that did not come the time before. */
const LOOK_AGAIN_MS = 3_000;

/** One consumer, as this process sees it. */
interface Feed {
  readonly ref: ConsumerRef;
  consumer?: Consumer;
  /** Its messages that are being worked on here. */
  inHand: number;
  openPull?: Promise<void>;
  foundEmptyAt: number;
}

/**
 * Feeds a pool of slots from its consumers, one message per free slot, the urgent lane first.
 *
 * An open pull takes up a slot, or two messages could arrive for one. So a consumer is asked what it has before
 * it is pulled from. That is when a publish is overheard, and each second anyway, for redeliveries.
 */
export class Puller {
  private readonly running = new Set<Promise<void>>();
  private readonly bell = new Doorbell();
  private readonly feeds: readonly Feed[];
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
  ) {
    this.feeds = pool.consumers.map((ref) => ({ ref, inHand: 0, foundEmptyAt: -Infinity }));
  }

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
    for (const { openPull } of this.feeds) await openPull;
    await Promise.all(this.running);
  }

  private async fillSlots(): Promise<void> {
    let waitMs = SHORTEST_WAIT_MS;
    while (!this.stopped) {
      if (this.freeSlots > 0 && (await this.takeNext())) continue;
      // A publish can be overheard just before the stream has stored it, so then the first waits are short.
      if (this.awaited === 0) waitMs = Math.max(waitMs, USUAL_WAIT_MS);
      waitMs = (await this.bell.wait(waitMs))
        ? SHORTEST_WAIT_MS
        : backoff(1, { first: waitMs, factor: 4, most: LONGEST_WAIT_MS });
      if (waitMs === LONGEST_WAIT_MS) this.awaited = 0;
    }
  }

  private occupySlot(feed: Feed, message: JsMsg): void {
    this.awaited = Math.max(0, this.awaited - 1);
    feed.inHand++;
    const run = this.handle(message)
      .catch((err: unknown) => log.error({ err }, 'could not settle a message; it will be delivered again'))
      .finally(() => {
        feed.inHand--;
        this.running.delete(run);
        this.bell.ring();
      });
    this.running.add(run);
  }

  private get freeSlots(): number {
    return this.slots - this.running.size - this.feeds.filter(({ openPull }) => openPull !== undefined).length;
  }

  /** Resolves to whether a message was waiting. Another replica may have been quicker. */
  private async takeNext(): Promise<boolean> {
    try {
      this.broker.assertConnected();
      for (const feed of this.feeds) {
        if (this.freeSlots === 0) break;
        feed.consumer ??= await this.broker.jetStream.consumers.get(feed.ref.stream, feed.ref.name);
        const { num_pending: waiting, num_ack_pending: taken } = await feed.consumer.info();
        this.fault = undefined;
        if (waiting > 0) {
          await (feed.openPull ??= this.pull(feed, feed.consumer));
          return !this.fault;
        }
        // A message that was handed back, or whose worker has died, counts as taken. Only a pull finds it.
        const mayLook = this.freeSlots > 1 || performance.now() - feed.foundEmptyAt > LOOK_AGAIN_MS;
        if (taken > feed.inHand && mayLook) feed.openPull ??= this.pull(feed, feed.consumer);
      }
    } catch (error) {
      this.noteFault(error);
    }
    return false;
  }

  private async pull(feed: Feed, consumer: Consumer): Promise<void> {
    const message = await consumer
      .next({ expires: PULL_MS })
      .catch((error: unknown) => this.noteFault(error));
    feed.openPull = undefined;
    if (message) this.occupySlot(feed, message);
    else feed.foundEmptyAt = performance.now();
    this.bell.ring();
  }

  private noteFault(error: unknown): undefined {
    const fault = `Cannot pull ${this.pool.name} work (${describeError(error)}).`;
    if (!this.fault) log.warn(`${fault} Intake and \`reprise migrate\` create the queues.`);
    this.fault = fault;
  }
}
