import { Command } from 'commander';
import { jsonOption } from '../output.js';
import { encodingOption } from './options.js';
import type { SetlistOptions } from './print-setlist.js';

export const setlist = new Command('setlist')
  .description("read a stream's songs, with their times, in a comment or a description")
  .argument('[file]', 'the text, a JSON list of comments, or an info.json; - is standard input', '-')
  .addOption(encodingOption())
  .addOption(jsonOption())
  .action(async (file: string, options: SetlistOptions) => {
    const { printSetlist } = await import('./print-setlist.js');
    await printSetlist(file, options);
  });
