import { Command, Option } from 'commander';
import { type ServiceName, SERVICES } from '#libs/contracts';
import { stopSignal } from '#libs/runtime';
import { note } from '../output.js';
import { LocalStack } from '../stack/local-stack.js';

interface UpOptions {
  readonly without?: ServiceName[];
}

export const up = new Command('up')
  .description('run the whole system on this machine')
  .addOption(new Option('--without <service...>', 'leave services out, to run them apart').choices(SERVICES))
  .action(async ({ without = [] }: UpOptions) => {
    const stack = new LocalStack(SERVICES.filter((name) => !without.includes(name)));
    await stack.prepare();

    const stopped = stopSignal();
    try {
      const started = await Promise.race([stack.start(), stopped.then(() => undefined)]);
      if (started) console.log(greeting(started.url, started.adminKey, stack.folder.path));
      await stopped;
      note('Stopping…');
    } finally {
      await stack.stop();
    }
    process.exit(0);
  });

function greeting(url: string | undefined, adminKey: string, dataFolder: string): string {
  if (!url) return `Reprise is ready, without web. Its data is in ${dataFolder}`;
  return [
    `Reprise is ready at ${url}`,
    `  Sign in:  ${url}/sign-in#key=${encodeURIComponent(adminKey)}`,
    `  Data:     ${dataFolder}`,
  ].join('\n');
}
