import { Injectable } from '@nestjs/common';
import sql from 'sql-template-tag';
import { DataSource, type EntityManager } from 'typeorm';
import type { Event, InputOf, Job, Lane } from '#libs/contracts';
import { query } from '#libs/database';
import { Broker, type Envelope, envelope } from '#libs/messaging';
import { log, Routine } from '#libs/runtime';

const BATCH_SIZE = 100;

/** A change to the database, and the messages that are sent if and only if it commits. */
export interface Transaction {
  readonly db: EntityManager;
  send<M extends Job | Event>(message: M, input: InputOf<M>, lane?: Lane): void;
  /** For what is only a courtesy, such as waking a routine. A crash may skip it. */
  afterCommit(action: () => unknown): void;
}

/** Stores messages with the change that caused them, and relays them to the broker at least once. */
@Injectable()
export class Outbox extends Routine {
  protected readonly intervalMs = 2_000;

  constructor(
    private readonly database: DataSource,
    private readonly broker: Broker,
  ) {
    super();
  }

  async transaction<T>(change: (transaction: Transaction) => Promise<T>): Promise<T> {
    const envelopes: Envelope[] = [];
    const followUps: (() => unknown)[] = [];
    const result = await this.database.transaction(async (db) => {
      const changed = await change({
        db,
        send: (message, input, lane) => void envelopes.push(envelope(message, input, lane)),
        afterCommit: (action) => void followUps.push(action),
      });
      if (envelopes.length > 0) await store(db, envelopes);
      return changed;
    });

    if (envelopes.length > 0) this.wake();
    for (const followUp of followUps) {
      Promise.resolve(followUp()).catch((err: unknown) => log.warn({ err }, 'a follow-up failed'));
    }
    return result;
  }

  async isEmpty(): Promise<boolean> {
    return (await query(this.database, sql`SELECT FROM intake.outbox LIMIT 1`)).length === 0;
  }

  protected async run(): Promise<void> {
    this.broker.assertConnected();
    const relayed = await this.database.transaction(async (db) => {
      const batch = await query<Envelope>(
        db,
        sql`WITH taken AS (
           DELETE FROM intake.outbox WHERE position IN (
             SELECT position FROM intake.outbox ORDER BY position LIMIT ${BATCH_SIZE} FOR UPDATE SKIP LOCKED)
           RETURNING *)
         SELECT subject, body, id FROM taken ORDER BY position`,
      );
      await Promise.all(batch.map((message) => this.broker.send(message)));
      return batch.length;
    });
    if (relayed === BATCH_SIZE) this.wake();
  }
}

async function store(db: EntityManager, envelopes: readonly Envelope[]): Promise<void> {
  await query(
    db,
    sql`INSERT INTO intake.outbox (subject, body, id) SELECT * FROM unnest(
       ${envelopes.map(({ subject }) => subject)}::text[],
       ${envelopes.map(({ body }) => body)}::text[],
       ${envelopes.map(({ id }) => id)}::text[])`,
  );
}
