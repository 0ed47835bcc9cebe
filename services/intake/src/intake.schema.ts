import type { DatabaseSchema } from '#libs/database';
import { CreateOutbox } from './outbox/outbox.migration.js';
import { RequestRow } from './requests/request.entity.js';
import { CreateRequests } from './requests/requests.migration.js';

export const intakeSchema: DatabaseSchema = {
  name: 'intake',
  entities: [RequestRow],
  migrations: [CreateOutbox, CreateRequests],
};
