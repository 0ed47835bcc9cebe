import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { RecordFailure } from '#libs/contracts';
import { Outbox } from '../outbox/outbox.js';
import { lockAttempt } from '../requests/find-request.js';
import { Lifecycle } from '../requests/lifecycle.js';
import { nextStep } from './next-step.js';

@Controller()
export class FailuresController {
  constructor(
    private readonly outbox: Outbox,
    private readonly lifecycle: Lifecycle,
  ) {}

  @EventPattern<string>(RecordFailure.subject)
  record(@Payload() { ticket, failure }: RecordFailure): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      const request = await lockAttempt(tx.db, ticket);
      if (!request) return;
      const error = { code: failure.code, message: failure.message };
      // An upload that is cut short will be just as short the next time.
      if (request.upload && failure.code === 'incomplete') return this.lifecycle.fail(tx, request, error);
      const step = nextStep(failure, request.failures, new Date());
      if (step.state === 'waiting') await this.lifecycle.wait(tx, request, error, step);
      else if (step.state === 'parked') await this.lifecycle.park(tx, request, error);
      else await this.lifecycle.fail(tx, request, error);
    });
  }
}
