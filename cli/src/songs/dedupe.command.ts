import { Command } from 'commander';
import { jsonOption } from '../output.js';
import type { DedupeOptions } from './dedupe-library.js';
import { each, encodingOption, exactOption, thresholdOption, wholeNumber } from './options.js';

export const dedupe = new Command('dedupe')
  .description('list the duplicates to skip in a library; no file is deleted or moved')
  .argument('<library>', 'a list of {artist, title, path} as JSON or CSV, a list of paths, or a folder')
  .option('--out <file>', 'where to write the skip list, as JSON or, by its name, CSV')
  .option('--prefer <folders>', 'channel folders, the best first, separated by commas', each)
  .option('--channels <file>', 'take that order from a channels.json or channels.txt')
  .option('--keep <count>', 'how many copies of a song to keep', wholeNumber(1), 1)
  .addOption(thresholdOption())
  .addOption(exactOption())
  .option('--fingerprints', 'also find the same recording by its sound')
  .option('--map <prefix=folder>', 'where listed files lie on this machine, such as z://=/mnt/karaoke', each)
  .option('--decisions <file>', 'honour the decisions exported from the review in the site')
  .option('--reports <folder>', 'write the reports there as text, JSON and CSV')
  .addOption(encodingOption())
  .addOption(jsonOption())
  .action(async (library: string, options: DedupeOptions, command: Command) => {
    const { dedupeLibrary } = await import('./dedupe-library.js');
    await dedupeLibrary(library, options, (option) => command.getOptionValueSource(option) === 'cli');
  });
