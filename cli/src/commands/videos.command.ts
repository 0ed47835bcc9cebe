import { Command } from 'commander';
import {
  CheckSource,
  type DeletionOrder,
  RefetchVideo,
  type VideoChanges,
  VideoState,
} from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { nameVideo, pathOf, VIDEO_ARGUMENT } from '../archive/name-video.js';
import { jsonOption, type OutputOptions, print } from '../output.js';

export const videos = new Command('videos').description(
  'hide, show, tag, check, refetch and delete archived videos',
);

const onVideo = (name: string, description: string) =>
  videos
    .command(name)
    .description(description)
    .argument(...VIDEO_ARGUMENT)
    .addOption(jsonOption());

onVideo('hide', 'keep a video, but let only admins see it').action((video: string, output: OutputOptions) =>
  edit(video, { hidden: true }, output),
);

onVideo('show', 'let viewers see a hidden video again').action((video: string, output: OutputOptions) =>
  edit(video, { hidden: false }, output),
);

onVideo('tag', "replace a video's tags")
  .argument('[tag...]', 'none removes them all')
  .action((video: string, tags: string[], output: OutputOptions) => edit(video, { tags }, output));

onVideo('check', 'ask its source about a video now').action(async (typed: string, output: OutputOptions) => {
  const client = ApiClient.find();
  const checked = await client.post(
    `/videos/${pathOf(await nameVideo(client, typed))}/check-source`,
    CheckSource.reply,
  );
  const { seen } = checked;
  print(output, checked, () => `${seen.status}: ${seen.status === 'available' ? seen.title : seen.reason}`);
});

onVideo('refetch', 'put a new version in the backlog, with the options of the first').action(
  async (typed: string, output: OutputOptions) => {
    const client = ApiClient.find();
    const path = pathOf(await nameVideo(client, typed));
    const queued = await client.post(`/videos/${path}/refetch`, RefetchVideo.reply);
    print(output, queued, () => queued.requestIds.map((id) => `queued: ${id}`).join('\n'));
  },
);

onVideo('delete', 'move a video to the trash, and keep subscriptions from taking it again')
  .requiredOption('--reason <text>', 'why, for the record')
  .option('--purge', 'remove its files now, and not after the grace period', false)
  .action(async (typed: string, { reason, purge, ...output }: DeletionOrder & OutputOptions) => {
    const client = ApiClient.find();
    const video = await nameVideo(client, typed);
    const state = await client.send('DELETE', `/videos/${pathOf(video)}`, VideoState, {
      query: { reason, purge },
    });
    const { title, purgedAt, purgeAfter = '' } = state.deletion ?? {};
    const undo = `\`reprise trash restore ${video.site}/${video.videoId}\``;
    print(output, state, () =>
      purgedAt
        ? `Deleted for good: ${title}`
        : `In the trash: ${title}\n  Until ${purgeAfter.slice(0, 10)}, ${undo} brings it back.`,
    );
  });

async function edit(typed: string, body: VideoChanges, output: OutputOptions): Promise<void> {
  const client = ApiClient.find();
  const video = await nameVideo(client, typed);
  const state = await client.send('PATCH', `/videos/${pathOf(video)}`, VideoState, { body });
  const tags = state.tags.length > 0 ? `tagged ${state.tags.join(', ')}` : 'without tags';
  print(
    output,
    state,
    () => `${video.site}/${video.videoId} is ${state.hidden ? 'hidden' : 'visible'}, ${tags}.`,
  );
}
