import { Command, InvalidArgumentError, Option } from 'commander';
import prettyBytes from 'pretty-bytes';
import type { HostingOptions } from '../exports/hosted-video.js';
import type { Layout } from '../exports/layout.js';
import type { LibraryOptions } from '../exports/library/library.layout.js';
import type { ExportOptions, ExportReport } from '../exports/run-export.js';
import type { SiteOptions } from '../exports/site/site.layout.js';
import { jsonOption, note, type OutputOptions, print } from '../output.js';
import { counted } from '../quantities.js';

const mediaUrlOption = () =>
  new Option(
    '--media-url <url>',
    "leave the media in the archive's bucket, which is public at this address",
  ).argParser(webAddress);

const site = exporter(
  'site',
  'a static web site that works from any host, and from disk',
  async (options: SiteOptions) => {
    if (!options.baseUrl)
      note('Search engines take a sitemap only with whole addresses: add --base-url to publish it.');
    return (await import('../exports/site/site.layout.js')).siteLayout(options);
  },
)
  .option('--title <title>', "the site's name", 'Video archive')
  .option('--base-url <url>', 'where the site will be published, for its sitemap', webAddress)
  .addOption(mediaUrlOption());

const jekyll = exporter(
  'jekyll',
  'a page for each video, and their layout, for a Jekyll site',
  async (options: HostingOptions) =>
    (await import('../exports/jekyll/jekyll.layout.js')).jekyllLayout(options),
).addOption(mediaUrlOption());

const library = exporter(
  'library',
  'readable names and NFO files for Jellyfin, Plex, Kodi and karaoke players',
  async (options: LibraryOptions) =>
    (await import('../exports/library/library.layout.js')).libraryLayout(options),
).option('--songs', 'also take as a song each video whose title names an artist and a title');

export const exportArchive = new Command('export')
  .description('copy the archive to a folder that needs no server')
  .addCommand(site)
  .addCommand(jekyll)
  .addCommand(library);

function exporter<Options>(
  kind: string,
  description: string,
  layoutOf: (options: Options) => Promise<Layout>,
): Command {
  return new Command(kind)
    .description(description)
    .argument('<dir>', 'the folder to make, or to bring up to date', filled)
    .option('--channel <channel>', 'only from the channel with this id or name', filled)
    .option('--tag <tag>', 'only with this tag', filled)
    .option('--search <words>', 'only what this search finds', filled)
    .option('--site <site>', 'only from this site', filled)
    .option('--prune', 'also remove the videos of earlier runs that this one does not choose')
    .option('--verify', 'hash every file that is already there, and copy again what is damaged')
    .addOption(jsonOption())
    .action(async (folder: string, options: Options & ExportOptions & OutputOptions) => {
      const { runExport } = await import('../exports/run-export.js');
      const report = await runExport(kind, await layoutOf(options), folder, options);
      for (const { path, message } of report.failed) note(`${path}: ${message}`);
      print(options, report, () => summaryOf(report, folder));
      if (report.failed.length > 0) process.exitCode = 1;
    });
}

function summaryOf(
  { videos, copied, bytes, written, unchanged, removed, failed }: ExportReport,
  folder: string,
): string {
  const files = `${copied} copied (${prettyBytes(bytes)}), ${written} written, ${unchanged} unchanged, ${removed} removed`;
  const failures = failed.length > 0 ? `, ${failed.length} FAILED` : '';
  return `${counted(videos, 'video')} in ${folder}. Files: ${files}${failures}.`;
}

/** An empty filter, as an unset shell variable gives, would export everything. */
function filled(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It is empty.');
  return text;
}

function webAddress(text: string): string {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname)
    return url.href.replace(/\/+$/, '');
  throw new InvalidArgumentError('Give an http or https address with no password and no query.');
}
