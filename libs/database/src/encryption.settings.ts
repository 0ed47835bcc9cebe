import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class EncryptionSettings extends Settings {
  readonly keys = this.read(
    'REPRISE_ENCRYPTION_KEY',
    setting
      .list()
      .pipe(z.array(z.string().min(32, 'a key needs 32 characters or more')))
      .default([]),
    'Encrypts cookies and webhook secrets in the database and in backups. `reprise up` generates one. To change it, give the new key, a comma, and the old.',
  );
}
