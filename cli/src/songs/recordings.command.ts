import { Command } from 'commander';
import { ListSameRecordings, type SameRecording } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, note, type OutputOptions, print, table } from '../output.js';

export const recordings = new Command('recordings')
  .description('list the archived videos that hold the same recording')
  .addOption(jsonOption())
  .action(async (options: OutputOptions) => {
    const pairs = await ApiClient.find().list('/songs/recordings', ListSameRecordings.reply);
    const rows = pairs.flatMap(rowsOf);
    print(options, pairs, () =>
      rows.length > 0 ? table(['PAIR', 'ALIKE', 'SITE', 'ID', 'TITLE'], rows) : '',
    );
    if (pairs.length === 0) note('No two archived videos hold the same recording.');
  });

function rowsOf({ videos, agreement, whole }: SameRecording, at: number) {
  const alike = `${Math.floor(agreement * 100)}%${whole ? '' : ' in part'}`;
  return videos.map(({ site, id, title }) => [at + 1, alike, site, id, title]);
}
