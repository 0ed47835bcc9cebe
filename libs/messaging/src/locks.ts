import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { KV } from 'nats';
import { Failure } from '#libs/contracts';
import { pause } from '#libs/runtime';
import { Broker } from './broker.js';
import { afterRivals, unlessTaken } from './contention.js';
import { LOCK_LIFETIME_MS, LOCKS_BUCKET } from './topology.js';

const PATIENCE_MS = LOCK_LIFETIME_MS * 1.2;

/** The sole right to one thing. It is renewed while its holder lives, and lapses soon after. */
export class Lock {
  private readonly lost = new AbortController();
  /** Aborts when the lock could not be renewed. */
  readonly signal = this.lost.signal;
  private readonly renewal = setInterval(
    () => void this.confirm().catch(() => undefined),
    LOCK_LIFETIME_MS / 4,
  );

  constructor(
    private readonly bucket: KV,
    private readonly key: string,
    private revision: Promise<number>,
  ) {}

  /** Call just before a write: a process that was frozen does not know that its lock has passed to another. */
  async confirm(): Promise<void> {
    this.revision = this.revision.then((previousSeq) =>
      afterRivals(() => this.bucket.put(this.key, 'held', { previousSeq })),
    );
    await this.revision.catch((cause: unknown) => this.lost.abort(new Error('A lock lapsed.', { cause })));
    this.signal.throwIfAborted();
  }

  async release(): Promise<void> {
    clearInterval(this.renewal);
    await this.revision
      .then((previousSeq) => afterRivals(() => this.bucket.delete(this.key, { previousSeq })))
      .catch(() => undefined);
  }
}

/** Lets replicas take turns where the thing itself has no lock, as an object in a bucket has none. */
@Injectable()
export class Locks {
  private bucket?: KV;

  constructor(private readonly broker: Broker) {}

  /** Waits for its turn, a little longer than a dead holder's lock lasts. */
  async hold<T>(name: string, work: (lock: Lock) => Promise<T>): Promise<T> {
    const deadline = Date.now() + PATIENCE_MS;
    for (let tries = 1; Date.now() < deadline; tries++) {
      const lock = await this.take(name);
      if (lock) return work(lock).finally(() => lock.release());
      await pause(Math.random() * Math.min(tries * 20, 250));
    }
    throw new Failure('unavailable', `Another worker is busy with ${name}. Try again shortly.`);
  }

  /** Does nothing if another replica is at it. */
  async holdIfFree(name: string, work: (lock: Lock) => Promise<void>): Promise<void> {
    const lock = await this.take(name);
    if (lock) await work(lock).finally(() => lock.release());
  }

  async isHeld(name: string): Promise<boolean> {
    return (await this.look(name)).entry?.operation === 'PUT';
  }

  private async look(name: string) {
    const bucket = (this.bucket ??= await this.broker.jetStream.views.kv(LOCKS_BUCKET, { bindOnly: true }));
    const key = createHash('sha256').update(name).digest('hex');
    return { bucket, key, entry: await bucket.get(key) };
  }

  private async take(name: string): Promise<Lock | undefined> {
    const { bucket, key, entry } = await this.look(name);
    if (entry?.operation === 'PUT') return undefined;
    const revision = await unlessTaken(() => bucket.put(key, 'held', { previousSeq: entry?.revision ?? 0 }));
    return revision === undefined ? undefined : new Lock(bucket, key, Promise.resolve(revision));
  }
}
