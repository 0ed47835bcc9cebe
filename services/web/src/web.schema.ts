import type { DatabaseSchema } from '#libs/database';
import { SessionRow } from './access/session.entity.js';
import { Sessions1790000000002 } from './access/sessions.migration.js';
import { AuditRow } from './audit/audit-entry.entity.js';
import { Audit1790000000003 } from './audit/audit.migration.js';
import { KeyRow } from './keys/key.entity.js';
import { Keys1790000000001 } from './keys/keys.migration.js';

export const webSchema: DatabaseSchema = {
  name: 'web',
  entities: [KeyRow, SessionRow, AuditRow],
  migrations: [Keys1790000000001, Sessions1790000000002, Audit1790000000003],
};
