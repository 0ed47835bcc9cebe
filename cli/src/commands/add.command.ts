import { Command, Option } from 'commander';
import { Profile } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, type OutputOptions, print } from '../output.js';
import { type AddOptions, addSources, fellShort } from '../requests/add-sources.js';

export const add = new Command('add')
  .description('archive videos, by address or from files')
  .argument('<source...>', "a video's address, a file, or a channel or a playlist to take once")
  .option('--wait', 'show progress until each is archived, and exit with 1 if one is not')
  .addOption(new Option('--profile <profile>', 'the format to keep').choices(Profile.options))
  .option('--force', 'archive a new version even if one is held')
  .addOption(jsonOption())
  .action(async (sources: string[], { json, ...options }: OutputOptions & Omit<AddOptions, 'tell'>) => {
    const tell = (text: string) => json || print({}, text, () => text);
    const additions = await addSources(ApiClient.find(), sources, { ...options, tell });
    print({ json }, additions, () => '');
    if (additions.some(fellShort)) process.exitCode = 1;
  });
