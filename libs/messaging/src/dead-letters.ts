import type { JsMsg } from 'nats';
import { z } from 'zod';
import type { Broker } from './broker.js';
import { deadSubject } from './topology.js';

/** Leaves room for JSON's escapes within the broker's 1 MiB limit on a message. */
const MAX_BODY_LENGTH = 128 * 1024;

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
