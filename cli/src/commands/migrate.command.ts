import { Argument, Command } from 'commander';
import { jsonOption, type OutputOptions, print } from '../output.js';
import { DataFolder } from '../stack/data-folder.js';

const PARTS = ['intake', 'catalog', 'web', 'queues', 'buckets'];
const SERVER_SETTING = /^REPRISE_(NATS_URL|DATABASE_URL|S3_.*ENDPOINT)$/;

export const migrate = new Command('migrate')
  .description("bring the services' tables, the queues and the buckets up to date")
  .addArgument(new Argument('[part...]', 'by default, all whose server is set').choices(PARTS))
  .addOption(jsonOption())
  .action(async (parts: string[], options: OutputOptions) => {
    const namesServers = Object.entries(process.env).some(
      ([name, value]) => value && SERVER_SETTING.test(name),
    );
    const local = namesServers ? {} : DataFolder.of(process.env).running();
    if (!local) {
      throw new Error(
        'Set REPRISE_DATABASE_URL, REPRISE_NATS_URL or REPRISE_S3_ENDPOINT. `reprise up` migrates its own servers.',
      );
    }
    const { migrateParts } = await import('../migrate.js');
    const migrated = await migrateParts(parts, { ...process.env, ...local });
    print(options, { migrated }, () => `Up to date: ${migrated.join(', ')}.`);
  });
