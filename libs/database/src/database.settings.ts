import { setting, Settings } from '#libs/runtime';

export class DatabaseSettings extends Settings {
  readonly url = this.read(
    'REPRISE_DATABASE_URL',
    setting.url(/^postgres(ql)?$/),
    'The PostgreSQL database, as postgres://user:password@host:5432/name. For TLS, add ?sslmode=verify-full, and &sslrootcert=FILE for an authority of your own.',
  );
  readonly poolSize = this.read(
    'REPRISE_DATABASE_POOL_SIZE',
    setting.count(2).default(8),
    'The most connections that one service opens.',
  );
}
