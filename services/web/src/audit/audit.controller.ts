import { Controller } from '@nestjs/common';
import { AuditEntry, pageOf, PageQuery } from '#libs/contracts';
import { Handle, type Input, route } from '../http/index.js';
import { AuditLog } from './audit-log.service.js';

const List = route('GET /api/v1/audit', {
  role: 'admin',
  summary: 'The changes that admins have made, newest first.',
  query: PageQuery,
  reply: pageOf(AuditEntry),
});

@Controller()
export class AuditController {
  constructor(private readonly audit: AuditLog) {}

  @Handle(List)
  list({ query }: Input<typeof List>) {
    return this.audit.list(query);
  }
}
