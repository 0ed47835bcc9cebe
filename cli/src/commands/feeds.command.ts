import { Command } from 'commander';
import { z } from 'zod';
import { Failure, FeedKeyList, IssuedFeedKey } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, note, type OutputOptions, print, table } from '../output.js';

export const feeds = new Command('feeds').description(
  'list, make and revoke keys that each open one feed and its media',
);

feeds
  .command('list', { isDefault: true })
  .description("list your feed keys, or as an admin everyone's")
  .addOption(jsonOption())
  .action(async (options: OutputOptions) => {
    const list = await ApiClient.find().get('/feed-keys', FeedKeyList);
    const rows = list.items.map(({ id, lastUsedAt, madeBy, name, title }) => [
      id,
      lastUsedAt?.slice(0, 10),
      madeBy,
      name,
      title,
    ]);
    if (rows.length === 0) note('There are no feed keys yet. Make one with `reprise feeds add NAME`.');
    print(options, list, () =>
      rows.length > 0 ? table(['ID', 'LAST USED', 'MADE BY', 'NAME', 'FEED'], rows) : '',
    );
  });

feeds
  .command('add')
  .description("make a feed's key, and print its Atom and podcast addresses this once")
  .argument('<name>', 'the reader or the app that it is for')
  .option('--channel <channel>', 'only from the channel with this id or name')
  .option('--tag <tag>', 'only with this tag')
  .option('--site <site>', 'only from this site')
  .option('--search <words>', 'only what these words find')
  .addOption(jsonOption())
  .action(async (name: string, { json, search: q, ...filter }: OutputOptions & { search?: string }) => {
    const issued = await ApiClient.find().post('/feed-keys', IssuedFeedKey, {
      name,
      filter: { ...filter, q },
    });
    note(`Made a key to the feed "${issued.title}". Copy an address now: they are not shown again.`);
    print({ json }, issued, () => `${issued.atomUrl}\n${issued.podcastUrl}`);
  });

feeds
  .command('revoke')
  .description('revoke a feed key')
  .argument('<name>', "the key's name or id")
  .addOption(jsonOption())
  .action(async (name: string, options: OutputOptions) => {
    const api = ApiClient.find();
    const { items } = await api.get('/feed-keys', FeedKeyList);
    const [key, ...others] = items.filter((each) => each.id === name || each.name === name);
    if (!key) throw new Failure('not_found', `No feed key is named "${name}". \`reprise feeds\` lists them.`);
    if (others.length > 0)
      throw new Failure('conflict', `Several feed keys are named "${name}". Give the id of one.`);
    await api.send('DELETE', `/feed-keys/${key.id}`, z.unknown());
    print(options, key, () => `Revoked "${key.name}".`);
  });
