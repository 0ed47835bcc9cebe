import type { StandIn } from '../index.js';
import type { Asked, Reply, Route } from '../route.js';
import { ApiCall, youtubePage } from './page.js';
import { player, refusedPlayer } from './player.js';
import { watchData } from './watch-data.js';

/** Best first. yt-dlp asks for these whether or not they are listed. */
const THUMBNAIL_NAMES = ['maxresdefault', 'hq720', 'sddefault', 'hqdefault'];

/** Undefined while the API is down. */
async function playerOf(id: string, client: string, asked: Asked, site: StandIn) {
  const video = site.videos.get(id);
  const refusal = site.refusalOf('youtube', video, asked);
  if (refusal === 'flaky') return undefined;
  if (refusal || !video) return refusedPlayer(refusal ?? 'gone', video);
  return player(video, await site.serveFormats(video), client);
}

async function watch(asked: Asked, site: StandIn): Promise<Reply> {
  const { v: id = '' } = asked.query;
  const video = await site.lookUp(id, asked);
  return youtubePage(asked, {
    ytInitialPlayerResponse: await playerOf(id, 'WEB', asked, site),
    ytInitialData: video ? watchData(video) : { contents: { twoColumnWatchNextResults: {} } },
  });
}

async function playerApi(asked: Asked, site: StandIn): Promise<Reply> {
  const { videoId, context } = ApiCall.parse(asked.sent);
  const body = await playerOf(videoId, context.client.clientName, asked, site);
  return body ? { body } : { status: 503 };
}

function subtitle({ query: { v = '', name = '', kind, tlang } }: Asked, site: StandIn): Reply {
  const { spec } = site.videos.get(v) ?? {};
  const content = (kind ? spec?.autoSubtitles : spec?.subtitles)?.[name] ?? 404;
  if (typeof content === 'number') return { status: content };
  return { body: tlang ? `${content}\nNOTE translated from ${name} into ${tlang}\n` : content };
}

async function thumbnail({ url }: Asked, site: StandIn): Promise<Reply | undefined> {
  const [, id = '', name = ''] = /^\/vi\/([^/]+)\/(\w+)\.jpg$/.exec(url.pathname) ?? [];
  const content = (await site.videos.get(id)?.thumbnails())?.toReversed()[THUMBNAIL_NAMES.indexOf(name)];
  return content === undefined ? undefined : site.replyWith(content);
}

export const YOUTUBE_VIDEOS: Route[] = [
  { at: /^www\.youtube\.com\/watch$/, answer: watch },
  { at: /\.youtube\.com\/youtubei\/v1\/player$/, answer: playerApi },
  { at: /^www\.youtube\.com\/tv$/, answer: (asked) => youtubePage(asked, {}, 'TVHTML5') },
  { at: /^m\.youtube\.com\/$/, answer: (asked) => youtubePage(asked, {}, 'MWEB') },
  { at: /^www\.youtube\.com\/embed\//, answer: (asked) => youtubePage(asked, {}, 'WEB_EMBEDDED_PLAYER') },
  { at: /^www\.youtube\.com\/api\/timedtext$/, answer: subtitle },
  { at: /^i\.ytimg\.com\//, answer: thumbnail },
];
