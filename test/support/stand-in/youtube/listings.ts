import type { StandIn } from '../index.js';
import { EMPTY_PAGE, REFUSALS } from '../refusals.js';
import type { Asked, Reply, Route } from '../route.js';
import type { StandInSource } from '../source.js';
import { entryOf } from './entries.js';
import { ApiCall, text, youtubePage } from './page.js';

const PAGE_SIZE = 100;
const TABS = ['videos', 'streams', 'shorts', 'releases'];
/** What takes the place of a channel's `UC` in the ids of the playlists that YouTube keeps for it. */
const UPLOADS = { UU: undefined, UULF: 'videos', UULV: 'streams', UUSH: 'shorts' };

/** A playlist, which has its `list`, or one tab of a channel. */
interface View {
  readonly source: StandInSource;
  readonly list?: string;
  readonly tab?: string;
}

const alert = (words: string) => ({
  contents: {},
  alerts: [{ alertRenderer: { type: 'ERROR', text: text(words) } }],
});
const tabbed = (tabs: object[]) => ({
  twoColumnBrowseResultsRenderer: { tabs: tabs.map((tabRenderer) => ({ tabRenderer })) },
});

function playlistView(list: string, { sources }: StandIn): View | undefined {
  const views = sources.flatMap((source): View[] =>
    source.kind === 'playlist'
      ? [{ source, list: source.id }]
      : Object.entries(UPLOADS).map(([start, tab]) => ({
          source,
          tab,
          list: source.id.replace(/^UC/, start),
        })),
  );
  const view = views.find((each) => each.list === list);
  return view?.source.kind === 'channel' && view.source.entriesOf(view.tab).length === 0 ? undefined : view;
}

function channelView({ pathname }: URL, { sources }: StandIn): View | undefined {
  const parts = decodeURIComponent(pathname).split('/');
  const source = sources.find(({ id, handle }) => parts.some((part) => part === id || part === `@${handle}`));
  return source && { source, tab: parts.at(-1) };
}

function itemsOf({ source, list, tab }: View, page: number, language: string): object[] {
  const entries = source.entriesOf(tab);
  const end = (page + 1) * PAGE_SIZE;
  const items = entries
    .slice(end - PAGE_SIZE, end)
    .map((entry) => entryOf(entry, list ? undefined : tab, language));
  const token = JSON.stringify({ id: source.id, list, tab, page: page + 1 });
  const more = { continuationItemRenderer: { continuationEndpoint: { continuationCommand: { token } } } };
  return [
    ...(list ? items : items.map((content) => ({ richItemRenderer: { content } }))),
    ...(end < entries.length ? [more] : []),
  ];
}

function playlistData(view: View, language: string) {
  const content = {
    sectionListRenderer: { contents: [{ itemSectionRenderer: { contents: itemsOf(view, 0, language) } }] },
  };
  const stats = [text(`${view.source.entriesOf(view.tab).length} videos`)];
  return {
    contents: tabbed([{ selected: true, content }]),
    metadata: { playlistMetadataRenderer: { title: view.source.title } },
    sidebar: { playlistSidebarRenderer: { items: [{ playlistSidebarPrimaryInfoRenderer: { stats } }] } },
  };
}

/** Asked for a tab that it lacks, a channel shows its home. */
function channelData(view: View, language: string, signedIn: boolean) {
  const { source } = view;
  if (source.spec.ageGated && !signedIn) {
    const gate = { channelAgeGateRenderer: { header: text('Sign in to view this channel') } };
    return { contents: tabbed([{ selected: true, content: { sectionListRenderer: { contents: [gate] } } }]) };
  }
  const names = TABS.filter((name) => source.entriesOf(name).length > 0);
  const shown = names.find((name) => name === view.tab) ?? 'featured';
  const tabs = ['featured', ...names].map((name) => ({
    title: name,
    endpoint: { commandMetadata: { webCommandMetadata: { url: `/channel/${source.id}/${name}` } } },
    selected: name === shown,
    content: name === view.tab ? { richGridRenderer: { contents: itemsOf(view, 0, language) } } : undefined,
  }));
  return {
    contents: tabbed(tabs),
    metadata: { channelMetadataRenderer: { title: source.title, externalId: source.id } },
  };
}

/** What stands in the way of a page, if anything does. */
async function hitchOf(
  { source }: View,
  page: number,
  asked: Asked,
  site: StandIn,
): Promise<Reply | undefined> {
  const said = await site.turnPage(source, page, asked);
  if (said === REFUSALS.flaky) return { status: 503 };
  if (said === REFUSALS.throttled || said === REFUSALS.bot) return { status: 429 };
  if (said === EMPTY_PAGE.blank) return { body: { responseContext: {} } };
  if (said === EMPTY_PAGE.hollow) return { body: continued([]) };
  return said ? { body: alert(said) } : undefined;
}

const continued = (continuationItems: object[]) => ({
  onResponseReceivedActions: [{ appendContinuationItemsAction: { continuationItems } }],
});

async function firstPage(asked: Asked, site: StandIn): Promise<Reply> {
  const { list } = asked.query;
  const view = list ? playlistView(list, site) : channelView(asked.url, site);
  const missing = list ? 'The playlist does not exist.' : 'This channel does not exist.';
  const hitch = view ? await hitchOf(view, 0, asked, site) : { body: alert(missing) };
  if (hitch?.status) return hitch;
  const language = /hl=(\w+)/.exec(asked.cookies)?.[1] ?? 'en';
  const data = view && (list ? playlistData(view, language) : channelData(view, language, asked.signedIn));
  return youtubePage(asked, { ytInitialData: hitch?.body ?? data });
}

async function browse(asked: Asked, site: StandIn): Promise<Reply | undefined> {
  const { browseId, continuation, context } = ApiCall.parse(asked.sent);
  if (browseId) {
    const view = playlistView(browseId.replace(/^VL/, ''), site);
    return view && { body: playlistData(view, context.client.hl) };
  }
  const { id, page, ...place } = JSON.parse(continuation);
  const view = { ...place, source: site.sources.find((source) => source.id === id) };
  return (
    (await hitchOf(view, page, asked, site)) ?? { body: continued(itemsOf(view, page, context.client.hl)) }
  );
}

export const YOUTUBE_LISTINGS: Route[] = [
  { at: /^www\.youtube\.com\/(playlist$|channel\/|@)/, answer: firstPage },
  { at: /^www\.youtube\.com\/youtubei\/v1\/browse$/, answer: browse },
  // yt-dlp turns to this only after a page has failed.
  { at: /^www\.youtube\.com\/youtubei\/v1\/navigation\/resolve_url$/, answer: () => ({ status: 503 }) },
];
