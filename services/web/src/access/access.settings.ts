import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class AccessSettings extends Settings {
  readonly adminKey = this.read(
    'REPRISE_ADMIN_KEY',
    z.string().optional(),
    'The first admin key, with which others are made. `reprise up` generates one.',
  );
  readonly isPublic = this.read(
    'REPRISE_PUBLIC',
    setting.flag().default(false),
    'Whether anyone may search and watch without a key.',
  );
}
