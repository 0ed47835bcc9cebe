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
  readonly callsPerAddress = this.read(
    'REPRISE_RATE_LIMIT',
    setting.count().default(600),
    'The most calls a minute from one address without a key. Pages and media have limits of their own.',
  );
  readonly callsPerKey = this.read(
    'REPRISE_KEY_RATE_LIMIT',
    setting.count().default(6_000),
    'The most calls a minute with one key. Admin keys have no limit.',
  );
}
