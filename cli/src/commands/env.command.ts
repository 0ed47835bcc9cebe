import { Command } from 'commander';
import { jsonOption, type OutputOptions, print } from '../output.js';
import { DataFolder } from '../stack/data-folder.js';

export const env = new Command('env')
  .description('print the settings that let a service or a bot join the local stack')
  .addOption(jsonOption())
  .action((options: OutputOptions) => {
    const settings = DataFolder.of(process.env).joiningEnvironment();
    const lines = Object.entries(settings).map(([name, value]) => `${name}=${value}`);
    print(options, settings, () => lines.join('\n'));
  });
