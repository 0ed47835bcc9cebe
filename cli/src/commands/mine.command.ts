import { Argument, Command } from 'commander';
import { ClearedMarks, type MarkChanges, PersonalList, PersonalPage, VideoMarks } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { nameVideo, pathOf, VIDEO_ARGUMENT } from '../archive/name-video.js';
import { clock, jsonOption, note, type OutputOptions, print, table } from '../output.js';

export const mine = new Command('mine').description(
  "the places, watched marks and favourites of your key's holder",
);

mine
  .command('list', { isDefault: true })
  .description('list your videos, the latest first')
  .addArgument(new Argument('[list]', 'which').choices(PersonalList.options).default('continue'))
  .addOption(jsonOption())
  .action(async (list: PersonalList, options: OutputOptions) => {
    const items = await ApiClient.find().list('/me/videos', PersonalPage, { list });
    const rows = items.map(({ site, id, position, title }) => [
      site,
      id,
      position === null ? '' : clock(position),
      title,
    ]);
    if (rows.length === 0) note('There are none.');
    print(options, { items }, () => (rows.length > 0 ? table(['SITE', 'ID', 'PLACE', 'TITLE'], rows) : ''));
  });

mine
  .command('mark')
  .description('mark a video as watched or as a favourite, or take the mark off')
  .argument(...VIDEO_ARGUMENT)
  .option('--watched', 'you have watched it')
  .option('--no-watched', 'you have not')
  .option('--favourite', 'it is a favourite')
  .option('--no-favourite', 'it is not')
  .addOption(jsonOption())
  .action(async (typed: string, { json, ...body }: OutputOptions & MarkChanges) => {
    const api = ApiClient.find();
    const path = `/me/marks/${pathOf(await nameVideo(api, typed, 'visible'))}`;
    const marks = await api.send('PATCH', path, VideoMarks, { body });
    const { site, id, watched, favourite } = marks;
    print(
      { json },
      marks,
      () => `${site}/${id} is ${watched ? 'watched' : 'unwatched'}, and ${favourite ? 'a' : 'no'} favourite.`,
    );
  });

mine
  .command('clear')
  .description('forget all your places, watched marks and favourites')
  .addOption(jsonOption())
  .action(async (options: OutputOptions) => {
    const outcome = await ApiClient.find().send('DELETE', '/me/marks', ClearedMarks);
    print(options, outcome, () => `Videos whose marks are forgotten: ${outcome.cleared}.`);
  });
