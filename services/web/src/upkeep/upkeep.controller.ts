import { Controller } from '@nestjs/common';
import {
  DiscardDeadLetter,
  ListDeadLetters,
  type PayloadOf,
  RebuildCatalog,
  ReplayDeadLetter,
  Stretch,
  VerifyArchive,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, HandleCall, type Input, route } from '../http/index.js';

/** A stretch is a few seconds' work, unless it meets a very large file to hash. */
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
  replayDeadLetter(fields: PayloadOf<typeof ReplayDeadLetter>) {
    return this.broker.call(ReplayDeadLetter, fields);
  }

  @HandleCall('DELETE /api/v1/dead-letters/:id', 'admin', DiscardDeadLetter)
  discardDeadLetter(fields: PayloadOf<typeof DiscardDeadLetter>) {
    return this.broker.call(DiscardDeadLetter, fields);
  }

  @Handle(Verify)
  verify({ body }: Input<typeof Verify>): Promise<Stretch> {
    return this.broker.call(VerifyArchive, body, { timeoutMs: PATIENCE_MS[body.deep ? 'deep' : 'shallow'] });
  }

  @Handle(Rebuild)
  rebuild({ body }: Input<typeof Rebuild>): Promise<Stretch> {
    return this.broker.call(RebuildCatalog, body, { timeoutMs: PATIENCE_MS.shallow });
  }
}
