import { createHash, randomUUID } from 'node:crypto';
import { z } from 'zod';
import { type Event, type InputOf, type Job, type Lane, Ticket } from '#libs/contracts';
import { jobSubject } from './topology.js';

/** A durable message, ready to send or to keep in an outbox. */
export interface Envelope {
  readonly subject: string;
  readonly body: string;
  /** The broker drops a second message with the same id for two minutes. */
  readonly id: string;
}

const Ticketed = z.object({ ticket: Ticket });

export function ticketOf(payload: unknown): Ticket | undefined {
  return Ticketed.safeParse(payload).data?.ticket;
}

/**
 * A job with a ticket takes the ticket's lane unless told otherwise.
 * Events and ticketed jobs are known by their content, so a handler that runs twice sends its result once.
 */
export function envelope<M extends Job | Event>(message: M, input: InputOf<M>, lane?: Lane): Envelope {
  const payload = message.schema.parse(input);
  const body = JSON.stringify(payload);
  if (message.kind === 'event') return { subject: message.subject, body, id: digest(message.subject, body) };

  const ticket = ticketOf(payload);
  const subject = jobSubject(message, lane ?? ticket?.lane ?? 'urgent', ticket?.requestId);
  return { subject, body, id: ticket ? digest(subject, body) : randomUUID() };
}

function digest(subject: string, body: string): string {
  return createHash('sha256').update(subject).update(body).digest('base64url');
}
