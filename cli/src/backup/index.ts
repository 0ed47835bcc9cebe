export { backUp, describeMissing } from './back-up.js';
export { recordSuccess } from './backup-record.js';
export { DailyBackups } from './daily-backups.js';
export { withDatabase } from './database.js';
export { restoreFrom } from './restore.js';
