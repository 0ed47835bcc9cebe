import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class BackupSettings extends Settings {
  readonly kept = this.read(
    'REPRISE_BACKUP_KEEP',
    setting.count(0).max(10_000).default(14),
    'How many daily backups are kept. With 0 none is made, and none is missed.',
  );
  readonly folder = this.read(
    'REPRISE_BACKUP_DIR',
    z.string().optional(),
    'Where the daily backups go: `backups` in the data folder by default. Another disk is better. It may not lie in a bucket.',
  );
}
