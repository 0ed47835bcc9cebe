import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource, IsNull, Not, Raw } from 'typeorm';
import { FindAbandoned, stagingFolders } from '#libs/contracts';
import { RequestRow } from '../requests/request.entity.js';

@Controller()
export class AbandonedController {
  constructor(private readonly database: DataSource) {}

  @MessagePattern(FindAbandoned.subject)
  async find(@Payload() { folders }: FindAbandoned): Promise<string[]> {
    const requests = await this.database.manager.find(RequestRow, {
      select: { id: true, attempt: true, admittedAt: true, upload: true },
      where: [
        { admittedAt: Not(IsNull()) },
        { upload: Raw((upload) => `${upload} ->> 'folder' = ANY(:folders)`, { folders }) },
      ],
    });
    const needed = new Set(
      requests.flatMap(({ id: requestId, attempt, admittedAt, upload }) => [
        admittedAt && stagingFolders.attempt({ requestId, attempt }),
        upload?.folder,
      ]),
    );
    return folders.filter((folder) => !needed.has(folder));
  }
}
