import { createHash, randomUUID } from 'node:crypto';
import { z } from 'zod';
import {
  ArchiveOptions,
  Attempt,
  type Event,
  type InputOf,
  type Job,
  type Lane,
  Ticket,
} from '#libs/contracts';
import { jobSubject } from './topology.js';
import { decodeJson } from './wire.js';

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

/** Intake goes by the attempt alone, so any other field that cannot be read gets a value that merely passes. */
const Salvaged = z.object({
  ticket: Attempt.extend({
    lane: Ticket.shape.lane.catch('urgent'),
    version: Ticket.shape.version.catch('unknown'),
    profile: Ticket.shape.profile.catch('unknown'),
    options: Ticket.shape.options.catch(() => ArchiveOptions.parse({})),
  }),
});

/** Enough of a malformed job's ticket to tell intake, which would otherwise send the same job again for ever. */
export function salvageTicket(data: Uint8Array): Ticket | undefined {
  try {
    return Salvaged.parse(decodeJson(data)).ticket;
  } catch {
    return undefined;
  }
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
