import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql from 'sql-template-tag';
import { DataSource } from 'typeorm';
import {
  FindAbandoned,
  FindExistingRequest,
  GetRequest,
  ListRequests,
  type ReplyOf,
  RequestId,
  type RequestRef,
  type RequestView,
  stagingFolders,
} from '#libs/contracts';
import { query } from '#libs/database';
import { refuseIfDeleted } from './deletions.js';
import { RequestRow } from './request.entity.js';
import { RequestReader } from './request.reader.js';

/** What others ask about the requests. */
@Controller()
export class RequestsController {
  constructor(
    private readonly database: DataSource,
    private readonly reader: RequestReader,
  ) {}

  @MessagePattern(GetRequest.subject)
  get(@Payload() { id }: RequestRef): Promise<RequestView> {
    return this.reader.get(id);
  }

  @MessagePattern(ListRequests.subject)
  list(@Payload() query: ListRequests): Promise<ReplyOf<typeof ListRequests>> {
    return this.reader.list(query);
  }

  @MessagePattern(FindExistingRequest.subject)
  async findExisting(@Payload() wanted: FindExistingRequest): Promise<ReplyOf<typeof FindExistingRequest>> {
    await refuseIfDeleted(this.database.manager, wanted.site, wanted.videoId);
    const known = await this.database.manager.findOneBy(RequestRow, wanted);
    const isUnderWay = known?.admittedAt ?? (known?.upload && known.state === 'queued');
    if (known && isUnderWay) return { request: { id: known.id, outcome: 'already_queued' } };
    return { request: known?.archivedAt ? { id: known.id, outcome: 'already_archived' } : null };
  }

  @MessagePattern(FindAbandoned.subject)
  async findAbandoned(@Payload() { folders }: FindAbandoned): Promise<string[]> {
    const owners = folders.flatMap((folder) => RequestId.safeParse(folder.split('/')[1]).data ?? []);
    const requests = await query<Pick<RequestRow, 'id' | 'attempt' | 'version' | 'admittedAt' | 'upload'>>(
      this.database,
      sql`SELECT id, attempt, version, admitted_at AS "admittedAt", upload FROM intake.request
       WHERE (id = ANY (${owners}) AND state NOT IN ('archived', 'cancelled')) OR upload ->> 'folder' = ANY (${folders})`,
    );
    const needed = new Set(
      requests.flatMap(({ id: requestId, attempt, version, admittedAt, upload }) => [
        admittedAt && stagingFolders.attempt({ requestId, attempt }),
        version && stagingFolders.source({ requestId, version }),
        upload?.folder,
      ]),
    );
    return folders.filter((folder) => !needed.has(folder));
  }
}
