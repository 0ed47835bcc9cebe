import { z } from 'zod';
import { call, type PayloadOf } from '../message.js';
import { RequestId } from '../request.js';
import { StagingKey } from '../staging.js';
import { pageOf, PageQuery, Timestamp } from '../text.js';

export const FindAbandoned = call(
  'intake',
  'abandoned',
  'Which of these staging folders no request needs.',
  z.object({ folders: z.array(StagingKey).max(500) }),
  z.array(StagingKey),
);
export type FindAbandoned = PayloadOf<typeof FindAbandoned>;

export const DeadLetterRef = z.object({ id: z.coerce.number().int().min(1) });
export type DeadLetterRef = z.infer<typeof DeadLetterRef>;

export const DeadLetterView = z.object({
  id: z.int(),
  subject: z.string(),
  requestId: RequestId.nullable(),
  cause: z.string(),
  deliveries: z.int(),
  at: Timestamp,
  excerpt: z.string().describe('The start of the message, without secrets in addresses.'),
});
export type DeadLetterView = z.infer<typeof DeadLetterView>;

export const ListDeadLetters = call(
  'intake',
  'dead-letters',
  'Messages that could not be handled, oldest first.',
  PageQuery,
  pageOf(DeadLetterView).extend({ total: z.int() }),
);
export type ListDeadLetters = PayloadOf<typeof ListDeadLetters>;

export const ReplayDeadLetter = call(
  'intake',
  'replay-dead-letter',
  "Send a dead letter again. A request's job is replayed as a new attempt at that request.",
  DeadLetterRef,
  DeadLetterView,
);

export const DiscardDeadLetter = call(
  'intake',
  'discard-dead-letter',
  'Forget a dead letter.',
  DeadLetterRef,
  DeadLetterView,
);
