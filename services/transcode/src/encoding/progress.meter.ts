import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { PartProgress, type Ticket } from '#libs/contracts';
import type { Recipe } from '#libs/media';
import { Broker, Claims, type WorkContext } from '#libs/messaging';
import { sumProgress } from './sum-progress.js';

const REPORT_INTERVAL_MS = 1_000;
/** A part is done only when it has been checked and recorded. */
const NEARLY_DONE = 0.99;

interface Running {
  readonly ticket: Ticket;
  readonly recipe: Recipe;
  readonly part: string;
  readonly finished: ReadonlySet<string>;
  readonly work: WorkContext;
}

/** The workers on one video overhear each other, so each can report the progress of the whole. */
@Injectable()
export class ProgressMeter {
  constructor(
    private readonly broker: Broker,
    private readonly claims: Claims,
  ) {}

  async follow(
    { ticket, recipe, part, finished, work }: Running,
    encode: (onProgress: (fraction: number) => void) => Promise<void>,
  ): Promise<void> {
    const { requestId, attempt } = ticket;
    const parts = new Map([...finished].map((name) => [name, 1]));
    const advance = (name: string, fraction: number) =>
      parts.set(name, Math.max(fraction, parts.get(name) ?? 0));
    const startedAt = await this.claims.once(ticket, 'encoding-began', z.number(), async () => Date.now());
    const report = () => {
      this.broker.signal(PartProgress, { requestId, attempt, part, fraction: parts.get(part) ?? 0 });
      const { fraction, ...detail } = sumProgress(recipe, parts, (Date.now() - startedAt) / 1000);
      work.progress('transcoding', fraction, detail);
    };

    const stopListening = this.broker.listen(PartProgress, (heard) => {
      if (heard.requestId === requestId && heard.attempt === attempt) advance(heard.part, heard.fraction);
    });
    const timer = setInterval(report, REPORT_INTERVAL_MS);
    try {
      advance(part, 0);
      report();
      await encode((fraction) => advance(part, Math.min(fraction, NEARLY_DONE)));
      advance(part, 1);
      report();
    } finally {
      clearInterval(timer);
      stopListening();
    }
  }
}
