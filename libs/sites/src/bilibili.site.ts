import { type Address, pathOf, type SiteRules, videoAt } from './address.js';

const BV_ID = /^bv([0-9A-Za-z]{10})(?:_p(\d{1,4}))?$/i;
const AV_ID = /^av\d{1,20}$/i;
const SHORT_HOSTS = ['b23.tv', 'bili2233.cn'];
const NUMBER = /^\d{1,20}$/;

/** yt-dlp calls the first part `BV…` or `BV…_p1`, by how it was asked. Here it is always `BV…`. */
function video(name: string | null | undefined, partParameter?: string | null): Address | undefined {
  const [, code, partInName] = BV_ID.exec(name ?? '') ?? [];
  const part = Number(/^\d{1,4}$/.exec(partParameter ?? partInName ?? '')?.[0] ?? 1);
  const url = (id: string) => `https://www.bilibili.com/video/${id}${part > 1 ? `?p=${part}` : ''}`;
  if (code) return videoAt('bilibili', part > 1 ? `BV${code}_p${part}` : `BV${code}`, url(`BV${code}`));
  return name && AV_ID.test(name) ? videoAt('bilibili', null, url(name.toLowerCase())) : undefined;
}

function space(url: URL): Address | undefined {
  const [owner = '', section, item] = pathOf(url);
  if (!NUMBER.test(owner)) return undefined;
  const home = `https://space.bilibili.com/${owner}`;
  const query = url.searchParams;
  const list = (kind: string, id: string | null | undefined, path: string): Address | undefined =>
    id && NUMBER.test(id)
      ? { kind: 'playlist', site: 'bilibili', sourceId: `${kind}-${id}`, url: `${home}/${path}` }
      : undefined;

  if (section === 'favlist') return list('favourites', query.get('fid'), `favlist?fid=${query.get('fid')}`);
  const listId = section === 'lists' ? item : query.get('sid');
  const kind = item === 'seriesdetail' || query.get('type') === 'series' ? 'series' : 'season';
  return (
    list(kind, listId, `lists/${listId}?type=${kind}`) ?? {
      kind: 'channel',
      site: 'bilibili',
      sourceId: owner,
      url: home,
    }
  );
}

const isLink = ({ hostname }: URL) => SHORT_HOSTS.includes(hostname.replace(/^www\./, ''));

export const bilibili: SiteRules = {
  name: 'bilibili',
  domains: ['bilibili.com', ...SHORT_HOSTS],
  isLink,
  partId: (id, part) => (id.includes('_p') ? undefined : `${id}_p${part}`),
  readBare: (text) => (BV_ID.test(text) ? video(text) : undefined),
  videoUrl: (id) => video(id)?.url ?? `https://www.bilibili.com/video/${encodeURIComponent(id)}`,

  read(url) {
    if (url.hostname === 'space.bilibili.com') return space(url);
    const [query, path] = [url.searchParams, pathOf(url)];
    if (isLink(url)) {
      const [code = '', part] = path;
      const link = /^\w+$/.test(code)
        ? videoAt('bilibili', null, `https://${url.hostname}/${code}`)
        : undefined;
      return video(code, query.get('p') ?? part?.replace(/^p/, '')) ?? link;
    }
    // Older addresses have the part as a page, as in `/video/av1/index_2.html`, or after a `#`.
    const [name, page] = path.includes('video') ? path.slice(path.indexOf('video') + 1) : [];
    const part =
      query.get('p') ?? query.get('page') ?? /(?:^index_|#page=)(\d+)/.exec(`${page}${url.hash}`)?.[1];
    return video(name?.replace(/\.html$/, '') ?? query.get('bvid') ?? `av${query.get('aid')}`, part);
  },
};
