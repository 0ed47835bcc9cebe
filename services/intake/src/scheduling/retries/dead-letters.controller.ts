import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { z } from 'zod';
import {
  type DeadLetterRef,
  type DeadLetterView,
  DiscardDeadLetter,
  Failure,
  ListDeadLetters,
  ReplayDeadLetter,
  type ReplyOf,
} from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';
import { Broker, DeadLetters, type StoredLetter, ticketOf } from '#libs/messaging';
import { redact } from '#libs/runtime';
import { RequestReader } from '../../requests/request.reader.js';
import { RequestChanges } from './request-changes.js';

const EXCERPT_LENGTH = 500;

@Controller()
export class DeadLettersController {
  private readonly letters: DeadLetters;

  constructor(
    broker: Broker,
    private readonly reader: RequestReader,
    private readonly changes: RequestChanges,
  ) {
    this.letters = new DeadLetters(broker);
  }

  @MessagePattern(ListDeadLetters.subject)
  async list(@Payload() { cursor, limit }: ListDeadLetters): Promise<ReplyOf<typeof ListDeadLetters>> {
    const { letters, total } = await this.letters.list(cursor ? readCursor(cursor, z.int()) : 0, limit + 1);
    return { ...toPage(letters, limit, ({ id }) => id, viewOf), total };
  }

  @MessagePattern(ReplayDeadLetter.subject)
  async replay(@Payload() { id }: DeadLetterRef): Promise<DeadLetterView> {
    const letter = await this.get(id);
    const view = viewOf(letter);
    if (letter.truncated) {
      throw new Failure(
        'conflict',
        `Dead letter ${id} was too long to keep whole, so it can only be discarded.`,
      );
    }
    await (view.requestId ? this.retry(view.requestId) : this.letters.resend(letter));
    await this.letters.remove(id);
    return view;
  }

  @MessagePattern(DiscardDeadLetter.subject)
  async discard(@Payload() { id }: DeadLetterRef): Promise<DeadLetterView> {
    const letter = await this.get(id);
    await this.letters.remove(id);
    return viewOf(letter);
  }

  private async get(id: number): Promise<StoredLetter> {
    const letter = await this.letters.find(id);
    if (!letter) throw new Failure('not_found', `There is no dead letter ${id}.`);
    return letter;
  }

  /** The job's own attempt is over, and all but its source is cleared. A request that has moved on needs nothing. */
  private async retry(requestId: string): Promise<void> {
    const { state } = await this.reader.get(requestId);
    if (state === 'waiting' || state === 'failed') await this.changes.one(requestId, { action: 'retry' });
  }
}

function viewOf({ id, subject, body, cause, deliveries, at }: StoredLetter): DeadLetterView {
  const excerpt = redact(body.slice(0, EXCERPT_LENGTH * 4)).slice(0, EXCERPT_LENGTH);
  return { id, subject, requestId: requestIn(body), cause, deliveries, at, excerpt };
}

function requestIn(body: string): string | null {
  try {
    return ticketOf(JSON.parse(body))?.requestId ?? null;
  } catch {
    return null;
  }
}
