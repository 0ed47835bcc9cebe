import type { StandIn } from '../index.js';
import { EMPTY_PAGE, REFUSALS } from '../refusals.js';
import type { Asked, Reply, Route } from '../route.js';
import { StandInSource } from '../source.js';
import { StandInVideo } from '../video.js';
import { data } from './videos.js';

const PAGE_SIZE = 30;
/** Marks a collection whose videos are left out of their uploader's list. */
const HIDDEN_MODE = 156;

function entryOf(entry: unknown) {
  if (entry instanceof StandInSource) return { mid: 1, meta: { id: entry.id, attribute: HIDDEN_MODE } };
  return entry instanceof StandInVideo ? { bvid: entry.id } : null;
}

/** `shape` puts one page's entries, and the number on all pages, as that API has them. */
function listing(
  idName: string,
  pageName: string,
  shape: (entries: unknown[], source: StandInSource, page: number) => object,
) {
  return async (asked: Asked, site: StandIn): Promise<Reply> => {
    const source = site.sources.find(({ id }) => id === asked.query[idName]);
    if (!source) return { body: { code: -404, message: '啥都木有' } };
    const page = Number(asked.query[pageName]);
    const said = await site.turnPage(source, page - 1, asked);
    if (said && !Object.values(EMPTY_PAGE).includes(said))
      return { status: said === REFUSALS.flaky ? 503 : 412 };
    const entries = said ? [] : source.entries.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    return data(shape(entries.map(entryOf), source, page));
  };
}

export const BILIBILI_LISTINGS: Route[] = [
  {
    at: /^space\.bilibili\.com\/\d+$/,
    answer: () => ({ body: '<title>Someone的个人空间-哔哩哔哩</title>' }),
  },
  {
    at: /^api\.bilibili\.com\/x\/space\/wbi\/arc\/search$/,
    answer: listing('mid', 'pn', (vlist, { entries }, pn) => ({
      list: { vlist },
      page: { pn, ps: PAGE_SIZE, count: entries.length },
    })),
  },
  {
    at: /^api\.bilibili\.com\/x\/polymer\/web-space\/seasons_archives_list$/,
    answer: listing('season_id', 'page_num', (archives, { entries, title }, page_num) => ({
      archives,
      meta: { name: title },
      page: { page_num, page_size: PAGE_SIZE, total: entries.length },
    })),
  },
];
