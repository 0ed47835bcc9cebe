import { Command, Option } from 'commander';
import { jsonOption } from '../output.js';
import { each, encodingOption, exactOption, thresholdOption, wholeNumber } from './options.js';
import type { WantOptions } from './plan-order.js';

export const want = new Command('want')
  .description('fetch the songs of wanted lists, each once and from the best channel that has it')
  .argument('[file]', 'the lists, as JSON or CSV; only --all can do without')
  .option(
    '--channels <file>',
    'the channels, the best first (default: channels.json or .txt, here or beside the lists)',
  )
  .option('--videos <file>', 'a list of single videos, which rank after the channels')
  .option('--owned <file>', 'a songs.json of what you have: skipped, unless it is MP3 only')
  .option('--list <title>', 'only the list with this title; may be repeated', each)
  .option('--channel <name>', 'only this channel, by its name, handle or address; may be repeated', each)
  .addOption(
    new Option('--wanted-only', 'fetch nothing else (the default)').conflicts(['wantedFirst', 'all']),
  )
  .addOption(new Option('--wanted-first', "fetch the channels' other videos afterwards").conflicts('all'))
  .option('--all', 'fetch all videos, in the order in which they are listed')
  .option('--latest <count>', 'look at only the latest videos of each channel', wholeNumber(1))
  .option('--limit <count>', 'stop after this many songs; failures do not count', wholeNumber(1))
  .option('--height <pixels>', 'the tallest picture to keep', wholeNumber(16, 4320))
  .addOption(thresholdOption())
  .addOption(exactOption())
  .option('--force', 'fetch also what is owned, was fetched or has failed')
  .option('--dry-run', 'show the plan, and fetch nothing')
  .option('--refresh', 'list the channels again, even if their listings are under a day old')
  .option(
    '--reset-channel <name>',
    "forget a channel's listing and what failed from it; may be repeated",
    each,
  )
  .option('--wait', 'show progress to the end, and exit with 1 if a song failed')
  .addOption(encodingOption())
  .addOption(jsonOption())
  .action(async (file: string | undefined, options: WantOptions) => {
    const { wantSongs } = await import('./want-songs.js');
    await wantSongs(file, options);
  });
