import { Controller } from '@nestjs/common';
import {
  DiscardDeadLetter,
  GetCopies,
  ListDeadLetters,
  type PayloadOf,
  RebuildCatalog,
  ReplayDeadLetter,
  Stretch,
  VerifyArchive,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { audited, auditedDeeds, counted, unaudited } from '../audit/audited.js';
import { Handle, HandleCall, type Input, route } from '../http/index.js';

/** A stretch is a few seconds' work, unless it meets a very large file to hash or to copy. */
const PATIENCE_MS = { shallow: 120_000, deep: 3_600_000 };

const Verify = route('POST /api/v1/archive/verify', {
  role: 'admin',
  summary: VerifyArchive.summary,
  body: VerifyArchive.schema,
  reply: Stretch,
});

const Rebuild = route('POST /api/v1/archive/rebuild', {
  role: 'admin',
  summary: RebuildCatalog.summary,
  body: RebuildCatalog.schema,
  reply: Stretch,
});

@Controller()
export class UpkeepController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/dead-letters', 'admin', ListDeadLetters)
  listDeadLetters(fields: PayloadOf<typeof ListDeadLetters>) {
    return this.broker.call(ListDeadLetters, fields);
  }

  @HandleCall('POST /api/v1/dead-letters/:id/replay', 'admin', ReplayDeadLetter)
  async replayDeadLetter(fields: PayloadOf<typeof ReplayDeadLetter>) {
    const letter = await this.broker.call(ReplayDeadLetter, fields);
    return audited(`Replayed dead letter ${letter.id}, of ${letter.subject}`, letter);
  }

  @HandleCall('DELETE /api/v1/dead-letters/:id', 'admin', DiscardDeadLetter)
  async discardDeadLetter(fields: PayloadOf<typeof DiscardDeadLetter>) {
    const letter = await this.broker.call(DiscardDeadLetter, fields);
    return audited(`Discarded dead letter ${letter.id}, of ${letter.subject}`, letter);
  }

  @HandleCall('GET /api/v1/archive/copies', 'admin', GetCopies)
  copies() {
    return this.broker.call(GetCopies, {});
  }

  @Handle(Verify)
  async verify({ body }: Input<typeof Verify>) {
    const stretch = await this.broker.call(VerifyArchive, body, {
      timeoutMs: PATIENCE_MS[body.deep || body.repair ? 'deep' : 'shallow'],
    });
    const { length } = stretch.findings.filter(({ repair }) => repair && repair.outcome !== 'impossible');
    return auditedDeeds(
      [length > 0 && `ordered the repair of ${counted(length, 'fault')} in the archive`],
      stretch,
    );
  }

  @Handle(Rebuild)
  async rebuild({ body }: Input<typeof Rebuild>) {
    const stretch = await this.broker.call(RebuildCatalog, body, { timeoutMs: PATIENCE_MS.shallow });
    return body.cursor ? unaudited(stretch) : audited('Began to rebuild the catalog', stretch);
  }
}
