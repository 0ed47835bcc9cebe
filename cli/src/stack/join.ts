// Readies this process to run one service beside the local stack. Whatever the environment sets, wins.
import { SERVICES } from '#libs/contracts';
import { describeError } from '#libs/runtime';
import { providePrograms } from '../programs/provide.js';
import { DataFolder } from './data-folder.js';
import { LOOPBACK } from './free-port.js';

try {
  if (!process.env.REPRISE_NATS_URL) {
    const local = { REPRISE_HOST: LOOPBACK, ...DataFolder.of(process.env).joiningEnvironment() };
    for (const [name, value] of Object.entries(local)) process.env[name] ||= value;
  }
  await providePrograms(SERVICES);
} catch (error) {
  console.error(describeError(error));
  process.exit(1);
}
