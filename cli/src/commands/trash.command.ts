import { Command } from 'commander';
import { ListDeletions, VideoState } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { nameVideo, pathOf, VIDEO_ARGUMENT } from '../archive/name-video.js';
import { jsonOption, type OutputOptions, print, table } from '../output.js';

export const trash = new Command('trash').description('list and restore deleted videos');

trash
  .command('list', { isDefault: true })
  .description('list the trash and the tombstones')
  .addOption(jsonOption())
  .action(async (output: OutputOptions) => {
    const deleted = await ApiClient.find().list('/trash', ListDeletions.reply);
    const rows = deleted.map(({ site, videoId, at, by, purgedAt, purgeAfter, title, reason }) => [
      `${site}/${videoId}`,
      at.slice(0, 10),
      by,
      purgedAt ? 'removed' : `until ${purgeAfter.slice(0, 10)}`,
      title,
      reason,
    ]);
    const headings = ['VIDEO', 'DELETED', 'BY', 'FILES', 'TITLE', 'REASON'];
    print(output, deleted, () => (rows.length > 0 ? table(headings, rows) : 'Nothing has been deleted.'));
  });

trash
  .command('restore')
  .description('take a video out of the trash, or lift its tombstone so that it can be archived again')
  .argument(...VIDEO_ARGUMENT)
  .addOption(jsonOption())
  .action(async (typed: string, output: OutputOptions) => {
    const client = ApiClient.find();
    const video = await nameVideo(client, typed);
    const state = await client.post(`/trash/${pathOf(video)}/restore`, VideoState);
    print(output, state, () => `${video.site}/${video.videoId} is no longer deleted.`);
  });
