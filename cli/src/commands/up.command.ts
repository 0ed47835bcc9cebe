import { Command, Option } from 'commander';
import { type ServiceName, SERVICES } from '#libs/contracts';
import { describeError, stopSignal } from '#libs/runtime';
import { ApiClient } from '../api-client.js';
import { note } from '../output.js';
import { runDemo } from '../stack/demo.js';
import { LocalStack } from '../stack/local-stack.js';

interface UpOptions {
  readonly without?: ServiceName[];
  readonly demo?: boolean;
}

export const up = new Command('up')
  .description('run the whole system on this machine')
  .addOption(new Option('--without <service...>', 'leave services out, to run them apart').choices(SERVICES))
  .addOption(new Option('--demo', 'also archive a few generated clips').conflicts('without'))
  .action(async ({ without = [], demo }: UpOptions) => {
    const stack = new LocalStack(SERVICES.filter((name) => !without.includes(name)));
    await stack.prepare();

    const stopped = stopSignal();
    try {
      const started = await Promise.race([stack.start(), stopped.then(() => undefined)]);
      if (started) console.log(greeting(started.url, started.adminKey, stack.folder.path));
      if (started?.url && demo) {
        runDemo(new ApiClient(started.url, started.adminKey), stack.folder.file('demo')).catch(
          (error: unknown) => note(`The demo failed: ${describeError(error)}`),
        );
      }
      await stopped;
      note('Stopping…');
    } finally {
      await stack.stop();
    }
    process.exit(0);
  });

function greeting(url: string | undefined, adminKey: string, dataFolder: string): string {
  if (!url) return `Reprise is ready, without web. Its data is in ${dataFolder}`;
  // Anything but a terminal is likely a log, which others read and which is kept for long.
  const signIn = process.stdout.isTTY
    ? `${url}/sign-in#key=${encodeURIComponent(adminKey)}`
    : `${url}/sign-in, with the REPRISE_ADMIN_KEY that \`reprise env\` prints`;
  return [`Reprise is ready at ${url}`, `  Sign in:  ${signIn}`, `  Data:     ${dataFolder}`].join('\n');
}
