import { Command, Option } from 'commander';
import { Profile } from '#libs/contracts';
import { ApiClient } from '../api-client.js';
import type { SendOptions } from '../import/video-sender.js';
import { jsonOption, type OutputOptions, print } from '../output.js';

export const importCommand = new Command('import')
  .description('take in a folder of videos that you already have')
  .argument('<path>', "yt-dlp's downloads, a Patchwork bucket, or a mirror of {id}/{id}.webm")
  .addOption(new Option('--profile <profile>', 'the format to keep them in').choices(Profile.options))
  .option('--force', 'archive a new version even if one is held')
  .option('--dry-run', 'only say what would be taken')
  .addOption(jsonOption())
  .action(async (path: string, options: SendOptions & OutputOptions) => {
    const { describeFolderReport, importFolder } = await import('../import/folder.js');
    const report = await importFolder(ApiClient.find(), path, options);
    print(options, report, () => describeFolderReport(report));
    if (report.videos.some(({ outcome }) => outcome === 'failed')) process.exitCode = 1;
  });
