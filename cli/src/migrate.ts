import { type DatabaseSchema, DatabaseSettings, openDatabase } from '#libs/database';
import { Broker, NatsSettings } from '#libs/messaging';
import { ArchiveSettings, Bucket, StagingSettings } from '#libs/object-store';
import { checkSettings, type Environment, type SettingsClass } from '#libs/runtime';
import { catalogSchema } from '../../services/catalog/src/catalog.schema.js';
import { intakeSchema } from '../../services/intake/src/intake.schema.js';
import { webSchema } from '../../services/web/src/web.schema.js';

interface Part {
  readonly name: string;
  /** Any of these in the environment says that the caller means this part too. */
  readonly namedBy: RegExp;
  readonly settings: readonly SettingsClass[];
  migrate(env: Environment): Promise<void>;
}

const schemaPart = (schema: DatabaseSchema): Part => ({
  name: schema.name,
  namedBy: /^REPRISE_DATABASE_URL$/,
  settings: [DatabaseSettings],
  migrate: async (env) => (await openDatabase(schema, new DatabaseSettings(env))).destroy(),
});

const PARTS: readonly Part[] = [
  ...[intakeSchema, catalogSchema, webSchema].map(schemaPart),
  {
    name: 'queues',
    namedBy: /^REPRISE_NATS_URL$/,
    settings: [NatsSettings],
    async migrate(env) {
      const broker = await Broker.connect(new NatsSettings(env), 'reprise migrate');
      await broker.declareTopology().finally(() => broker.close());
    },
  },
  {
    name: 'buckets',
    namedBy: /^REPRISE_S3_.*ENDPOINT$/,
    settings: [StagingSettings, ArchiveSettings],
    async migrate(env) {
      for (const Role of [StagingSettings, ArchiveSettings]) await new Bucket(new Role(env).address).open();
    },
  },
];

/** Brings the named parts up to date, or with no names, each part whose server the environment gives. */
export async function migrateParts(names: readonly string[], env: Environment): Promise<string[]> {
  const isGiven = ({ namedBy }: Part) => Object.keys(env).some((name) => env[name] && namedBy.test(name));
  const parts = PARTS.filter((part) => (names.length > 0 ? names.includes(part.name) : isGiven(part)));
  checkSettings(
    parts.flatMap(({ settings }) => settings),
    env,
  );
  for (const part of parts) await part.migrate(env);
  return parts.map(({ name }) => name);
}
