import { Command } from 'commander';
import { UpdateYtDlp } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';

export const updateYtdlp = new Command('update-ytdlp')
  .description('fetch the newest yt-dlp on every download pod, without a restart')
  .option('--nightly', 'take a nightly build, which gets fixes first')
  .addOption(jsonOption())
  .action(async ({ nightly, ...options }: OutputOptions & { nightly?: boolean }) => {
    const api = ApiClient.find();
    note('Fetching the newest yt-dlp…');
    const result = await api.post('/ytdlp/update', UpdateYtDlp.reply, { nightly });
    const { version, previous } = result;
    print(options, result, () =>
      version === previous
        ? `yt-dlp ${version} is the newest.`
        : `Updated yt-dlp from ${previous} to ${version}.`,
    );
  });
