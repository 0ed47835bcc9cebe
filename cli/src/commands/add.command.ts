import { Command, Option } from 'commander';
import { Profile } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, type OutputOptions, print } from '../output.js';
import { type AddOptions, addSources, fellShort } from '../requests/add-sources.js';
import { type SelectionFlags, whole } from '../subscriptions/selection-options.js';

type Flags = OutputOptions &
  Pick<AddOptions, 'wait' | 'profile' | 'force'> &
  Pick<SelectionFlags, 'height' | 'embedSubtitles' | 'keepOriginal' | 'chat' | 'comments' | 'live'>;

export const add = new Command('add')
  .description('archive videos, by address or from files')
  .argument('<source...>', "a video's address, a file, or a channel or a playlist to take once")
  .option('--wait', 'show progress until each is archived, and exit with 1 if one is not')
  .addOption(new Option('--profile <profile>', 'the format to keep').choices(Profile.options))
  .option('--height <pixels>', 'the most to keep (default: 1080)', whole)
  .option('--embed-subtitles', 'also put the subtitles inside the media file')
  .option('--keep-original', 'keep the source file beside the result')
  .option('--chat', "also keep YouTube's live chat, or Bilibili's danmaku")
  .option('--comments', 'also keep the top comments')
  .option('--live', 'record a stream as it airs, rather than wait for its end')
  .option('--force', 'archive a new version even if one is held')
  .addOption(jsonOption())
  .action(
    async (
      sources: string[],
      { json, height, embedSubtitles, keepOriginal, chat, comments, live, ...wishes }: Flags,
    ) => {
      const options = { maxHeight: height, embedSubtitles, keepOriginal, chat, comments, live };
      const tell = (text: string) => json || print({}, text, () => text);
      const additions = await addSources(ApiClient.find(), sources, { ...wishes, options, tell });
      print({ json }, additions, () => '');
      if (additions.some(fellShort)) process.exitCode = 1;
    },
  );
