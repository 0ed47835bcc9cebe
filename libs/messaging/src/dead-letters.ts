import { randomUUID } from 'node:crypto';
import { type JsMsg, NatsError } from 'nats';
import { z } from 'zod';
import type { Broker } from './broker.js';
import { DEAD_STREAM, deadSubject } from './topology.js';

/** Leaves room for JSON's escapes within the broker's 1 MiB limit on a message. */
const MAX_BODY_LENGTH = 128 * 1024;

const NO_SUCH_MESSAGE = 10037;

/** A message that could not be handled, kept with its cause. */
export const DeadLetter = z.object({
  subject: z.string(),
  body: z.string(),
  truncated: z.boolean(),
  cause: z.string(),
  deliveries: z.int(),
  at: z.iso.datetime(),
});
export type DeadLetter = z.infer<typeof DeadLetter>;

export async function sendDeadLetter(broker: Broker, message: JsMsg, cause: string): Promise<void> {
  const body = message.string();
  const { stream, consumer, streamSequence, timestampNanos, deliveryCount } = message.info;
  const letter: DeadLetter = {
    subject: message.subject,
    body: body.slice(0, MAX_BODY_LENGTH),
    truncated: body.length > MAX_BODY_LENGTH,
    cause: cause.slice(0, 4_000),
    deliveries: deliveryCount,
    at: new Date().toISOString(),
  };
  await broker.send({
    subject: deadSubject(message.subject),
    body: JSON.stringify(letter),
    id: [stream, consumer, streamSequence, timestampNanos].join(':'),
  });
}

export type StoredLetter = DeadLetter & { readonly id: number };

/** The dead letters that the broker keeps, by their place in its stream. */
export class DeadLetters {
  constructor(private readonly broker: Broker) {}

  async list(after: number, limit: number): Promise<{ letters: StoredLetter[]; total: number }> {
    const { state } = await this.broker.manager.streams.info(DEAD_STREAM, { deleted_details: true });
    const removed = new Set(state.deleted);
    const letters: StoredLetter[] = [];
    for (
      let id = Math.max(after + 1, state.first_seq);
      id <= state.last_seq && letters.length < limit;
      id++
    ) {
      const letter = removed.has(id) ? undefined : await this.find(id);
      if (letter) letters.push(letter);
    }
    return { letters, total: state.messages };
  }

  async find(id: number): Promise<StoredLetter | undefined> {
    try {
      const stored = await this.broker.manager.streams.getMessage(DEAD_STREAM, { seq: id });
      return { ...DeadLetter.parse(stored.json()), id };
    } catch (error) {
      if (error instanceof NatsError && error.api_error?.err_code === NO_SUCH_MESSAGE) return undefined;
      throw error;
    }
  }

  resend({ subject, body }: DeadLetter): Promise<void> {
    return this.broker.send({ subject, body, id: randomUUID() });
  }

  async remove(id: number): Promise<void> {
    await this.broker.manager.streams.deleteMessage(DEAD_STREAM, id, false);
  }
}
