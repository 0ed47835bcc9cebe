import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import sql from 'sql-template-tag';
import { RecordParts, Selection } from '#libs/contracts';
import { query } from '#libs/database';
import { laterPartsOf } from '#libs/sites';
import { Backlog, type Offer } from '../../requests/backlog.js';
import { Outbox, type Transaction } from '../../requests/outbox.js';
import { RequestRow } from '../../requests/request.entity.js';
import { RequestWriter } from '../../requests/request.writer.js';

/** A video of several parts is a small list, which shows only when its first part is fetched. */
@Controller()
export class PartsController {
  constructor(
    private readonly outbox: Outbox,
    private readonly backlog: Backlog,
    private readonly requests: RequestWriter,
  ) {}

  @EventPattern<string>(RecordParts.subject)
  record(@Payload() { requestId: id, parts }: RecordParts): Promise<void> {
    return this.outbox.transaction(async (tx) => {
      const first = await tx.db.findOneBy(RequestRow, { id });
      if (!first?.videoId) return;
      const others = laterPartsOf({ site: first.site, videoId: first.videoId }, parts);
      const queued = others.length > 0 ? await this.askFor(tx, others, first) : [];
      if (first.lane !== 'urgent') return;
      for (const { site, videoId } of queued) {
        const part =
          videoId && (await tx.db.findOneBy(RequestRow, { site, videoId, profile: first.profile }));
        if (part) await this.requests.amend(tx, part, { lane: 'urgent' });
      }
    });
  }

  /** In the name of each who wants the first part, and by their rules. Resolves to those that are new. */
  private async askFor(tx: Transaction, parts: readonly Offer[], first: RequestRow): Promise<Offer[]> {
    const { id, profile, options, priority, requestedBy } = first;
    const subscriptions = await query<{ id: string }>(
      tx.db,
      sql`SELECT subscription_id AS id FROM intake.subscription_request WHERE request_id = ${id}`,
    );
    const queued: Offer[] = [];
    for (const subscriptionId of [
      ...(first.subscribedOnly ? [] : [null]),
      ...subscriptions.map((each) => each.id),
    ]) {
      for (const rules of first.rules ?? [{}]) {
        const selection = Selection.parse({ profile, options, priority, rules });
        const verdicts = await this.backlog.add(tx, parts, { ...selection, requestedBy, subscriptionId });
        queued.push(...parts.filter((_, index) => verdicts[index]?.outcome === 'queued'));
      }
    }
    return queued;
  }
}
