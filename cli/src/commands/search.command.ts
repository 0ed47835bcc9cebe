import { Command, Option } from 'commander';
import { VideoPage, VideoSort } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { clock, jsonOption, note, type OutputOptions, print, table } from '../output.js';

type SearchOptions = OutputOptions & Readonly<Record<string, string | boolean | undefined>>;

export const search = new Command('search')
  .description('search the archive, or list its newest videos')
  .argument('[words...]', 'words in any script, an id or an address')
  .option('--site <site>', 'only from this site')
  .option('--channel <channel>', 'only from the channel with this id or name')
  .option('--tag <tag>', 'only with this tag')
  .option('--from <date>', 'uploaded on this day (YYYY-MM-DD) or later')
  .option('--to <date>', 'uploaded on this day or earlier')
  .option('--gone', 'only videos that their source no longer has')
  .option('--warning <code>', 'only videos that were kept with this warning, such as low_quality')
  .option('--unwatched', 'only videos that the holder of your key has not watched')
  .addOption(new Option('--sort <order>', 'the order of the results').choices(VideoSort.options))
  .option('--limit <count>', 'how many to list', '20')
  .option('--cursor <cursor>', 'go on from an earlier page')
  .addOption(jsonOption())
  .action(async (words: string[], { json, ...filter }: SearchOptions) => {
    const page = await ApiClient.find().get('/videos', VideoPage, { q: words.join(' '), ...filter });
    const rows = page.items.map(({ site, id, duration, channel, title }) => [
      site,
      id,
      clock(duration),
      channel?.name,
      title,
    ]);
    print({ json }, page, () =>
      rows.length > 0 ? table(['SITE', 'ID', 'LENGTH', 'CHANNEL', 'TITLE'], rows) : '',
    );
    if (json) return;
    if (rows.length === 0) note('No videos found.');
    if (page.next) note(`There are more: add --cursor ${page.next}`);
  });
