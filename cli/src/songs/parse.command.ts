import { Command } from 'commander';
import { jsonOption } from '../output.js';
import { each, encodingOption } from './options.js';
import type { ParseOptions } from './parse-lines.js';

export const parse = new Command('parse')
  .description('read the artist and title in video titles, file paths or the JSON of yt-dlp -j, one a line')
  .argument('[file]', 'the lines to read; - is standard input', '-')
  .option('--wanted <file>', 'a wanted list, to settle which side is the artist')
  .option('--channels <file>', "a channels.json, for its channels' templates")
  .option(
    '--channel <name>',
    'the channel that the titles are from; with --channels, use its templates alone',
  )
  .option('--template <template>', 'try this form first, such as "{title} // {artist}"', each)
  .addOption(encodingOption())
  .addOption(jsonOption())
  .action(async (file: string, options: ParseOptions) => {
    const { parseLines } = await import('./parse-lines.js');
    await parseLines(file, options);
  });
