import type { Consumer, JsMsg, Subscription } from 'nats';
import { backoff, describeError, Doorbell, log } from '#libs/runtime';
import type { Broker } from './broker.js';
import type { ConsumerRef, Pool } from './topology.js';

const SHORTEST_WAIT_MS = 5;
const USUAL_WAIT_MS = 250;
const LONGEST_WAIT_MS = 1_000;

/** For a message that is known to be waiting. The client allows no shorter pull. */
const PULL_MS = 1_000;
/**
 * For a redelivery. The client stops listening a twentieth after a pull's end, so over a slow link it can miss a
 * message that was sent at the last moment, which then waits out the ack deadline. Such pulls are therefore spaced
 * out, and do not end on the whole seconds at which retries fall due.
 */
const LOOK_MS = 1_500;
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
    return (
      this.slots - this.running.size - this.feeds.filter(({ openPull }) => openPull !== undefined).length
    );
  }

  /** Resolves to whether a message was waiting. Another replica may have been quicker. */
  private async takeNext(): Promise<boolean> {
    try {
      this.broker.assertConnected();
      const wasWaiting = await this.pullFromFirstWaiting();
      this.fault = undefined;
      return wasWaiting;
    } catch (error) {
      const fault = `Cannot pull ${this.pool.name} work (${describeError(error)}).`;
      if (!this.fault) log.warn(`${fault} Intake and \`reprise migrate\` create the queues.`);
      this.fault = fault;
      return false;
    }
  }

  private async pullFromFirstWaiting(): Promise<boolean> {
    for (const feed of this.feeds) {
      feed.consumer ??= await this.broker.jetStream.consumers.get(feed.ref.stream, feed.ref.name);
      const { num_pending: waiting, num_ack_pending: taken } = await feed.consumer.info();
      if (this.stopped || this.freeSlots === 0) return false;
      if (waiting > 0) {
        await (feed.openPull ??= this.pull(feed, feed.consumer, PULL_MS));
        return true;
      }
      // A message that was handed back, or whose worker has died, counts as taken. Only a pull finds it.
      if (taken > feed.inHand && performance.now() - feed.foundEmptyAt > LOOK_AGAIN_MS) {
        feed.openPull ??= this.pull(feed, feed.consumer, LOOK_MS).catch((err: unknown) =>
          log.debug({ err }, 'could not look for a redelivery'),
        );
      }
    }
    return false;
  }

  private async pull(feed: Feed, consumer: Consumer, expires: number): Promise<void> {
    try {
      const message = await consumer.next({ expires });
      if (!message) feed.foundEmptyAt = performance.now();
      else if (this.stopped) message.nak();
      else this.occupySlot(feed, message);
      this.bell.ring();
    } finally {
      feed.openPull = undefined;
    }
  }
}
