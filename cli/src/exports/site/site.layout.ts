import { safeName } from '#libs/text';
import { byGroup } from '../exported-video.js';
import { type HostedVideo, type HostingOptions, toHosted, withSite } from '../hosted-video.js';
import type { ExportFile, Layout, Text } from '../layout.js';
import { type Channel, channelsPage, listPages, searchPage } from './list-pages.js';
import { type Page, PATHS, renderPage } from './page.js';
import { SEARCH_SCRIPT, searchIndex, subtitlesScript, WATCH_SCRIPT } from './scripts.js';
import { sitemaps } from './sitemap.js';
import { STYLE } from './style.js';
import { videoPage } from './video-page.js';

const NAME_BYTES = 100;
/** No video's folder may be called so. */
const TOP_NAMES = [...Object.values(PATHS).map((path) => path.replace(/\/.*/, '')), 'pages'];

export interface SiteOptions extends HostingOptions {
  readonly title: string;
  /** Where the site will be published. Only the sitemap needs to know. */
  readonly baseUrl?: string;
}

export function siteLayout(options: SiteOptions): Layout {
  return (videos, names) => {
    const nameOf = (text: string, site: string, turn: number) =>
      withSite(safeName(text, NAME_BYTES) || site, site, turn);
    const hostedVideos = names
      .give('folder', videos, ({ id, site }, turn) => nameOf(id, site, turn), TOP_NAMES)
      .map(([video, folder]) => toHosted(video, folder, options));

    const groups = byGroup(hostedVideos, ({ video }) => video);
    const channels = names
      .give('channel', groups, ({ site, id }, turn) => nameOf(id, site, turn), ['index.html'])
      .map(([{ name, items }, folder]): Channel => ({
        name,
        hostedVideos: items,
        folder: `channels/${folder}`,
      }));

    const pages: Page[] = [
      ...listPages('All videos', hostedVideos, (number) =>
        number === 1 ? PATHS.home : `pages/${number}.html`,
      ),
      channelsPage(channels),
      ...channels.flatMap((channel) => [
        ...listPages(
          channel.name,
          channel.hostedVideos,
          (number) => `${channel.folder}/${number === 1 ? 'index' : number}.html`,
        ),
        ...channel.hostedVideos.map((hosted) => videoPage(hosted, channel)),
      ]),
    ];
    const toFile = (page: Page): Text => ({
      path: page.path,
      video: page.video,
      render: () => renderPage(page, options.title),
    });
    return [
      ...hostedVideos.flatMap(filesOf),
      ...[...pages, searchPage()].map(toFile),
      ...sitemaps(pages, options.baseUrl),
      { path: PATHS.style, render: () => STYLE, isDefault: true },
      { path: PATHS.watchScript, render: () => WATCH_SCRIPT },
      { path: PATHS.searchScript, render: () => SEARCH_SCRIPT },
      { path: PATHS.searchIndex, render: () => searchIndex(hostedVideos) },
      // Without it, GitHub Pages leaves out each folder that begins with an underscore, as some ids do.
      { path: '.nojekyll', render: () => '', isDefault: true },
    ];
  };
}

function filesOf({ video, folder, copies, subtitles }: HostedVideo): ExportFile[] {
  const text = (name: string, render: Text['render']) => ({
    path: `${folder}/${name}`,
    video: video.key,
    render,
  });
  return [
    ...copies,
    text('title.txt', () => video.title),
    text('description.txt', () => video.description),
    ...(subtitles.length > 0
      ? [text('subtitles.js', (read) => subtitlesScript(subtitles.map(({ path }) => read(path) ?? '')))]
      : []),
  ];
}
