import type { DatabaseSchema } from '#libs/database';
import { SessionRow } from './access/session.entity.js';
import { Sessions1790000000002 } from './access/sessions.migration.js';
import { AuditRow } from './audit/audit-entry.entity.js';
import { Audit1790000000003 } from './audit/audit.migration.js';
import { BackupRecordRow } from './backups/backup-record.entity.js';
import { BackupRecord1798157001000 } from './backups/backup-record.migration.js';
import { FeedKeyRow } from './keys/feed-key.entity.js';
import { KeyRow } from './keys/key.entity.js';
import { Keys1790000000001 } from './keys/keys.migration.js';
import { MarksRow } from './people/marks.entity.js';
import { People1798158091698 } from './people/people.migration.js';
import { ReportRow } from './reports/report.entity.js';
import { Reports1790000000005 } from './reports/reports.migration.js';
import { LibraryRow } from './songs/library.entity.js';
import { ReviewStepRow } from './songs/review-step.entity.js';
import { SongReview1790000000080 } from './songs/song-review.migration.js';
import { DeliveryRow } from './webhooks/delivery.entity.js';
import { WebhookRow } from './webhooks/webhook.entity.js';
import { Webhooks1790000000006 } from './webhooks/webhooks.migration.js';
import { WorkerRow } from './workers/worker.entity.js';
import { Workers1790000000004 } from './workers/workers.migration.js';

export const webSchema: DatabaseSchema = {
  name: 'web',
  entities: [
    KeyRow,
    SessionRow,
    AuditRow,
    WorkerRow,
    ReportRow,
    WebhookRow,
    DeliveryRow,
    LibraryRow,
    ReviewStepRow,
    BackupRecordRow,
    MarksRow,
    FeedKeyRow,
  ],
  migrations: [
    Keys1790000000001,
    Sessions1790000000002,
    Audit1790000000003,
    Workers1790000000004,
    Reports1790000000005,
    Webhooks1790000000006,
    SongReview1790000000080,
    BackupRecord1798157001000,
    People1798158091698,
  ],
};
