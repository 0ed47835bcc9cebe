import { Argument, Command } from 'commander';
import { type ServiceName, SERVICES } from '#libs/contracts';
import { checkSettings } from '#libs/runtime';
import { providePrograms } from '../programs/provide.js';
import { loadService } from '../services.js';

export const run = new Command('run')
  .description('run one service, configured by the environment')
  .addArgument(new Argument('<service>').choices(SERVICES))
  .action(async (name: ServiceName) => {
    const { runService, settingsOf } = await import('#libs/runtime/service');
    const service = await loadService(name);
    checkSettings(settingsOf(service), process.env);
    await providePrograms([name]);
    await runService(service);
  });
