import { type Address, pathOf, type SiteRules, type SourceAddress, videoAt } from './address.js';

const VIDEO_ID = /^[\w-]{11}$/;
const CHANNEL_ID = /^UC[\w-]{22}$/;
const HANDLE = /^@[\p{L}\p{M}\p{N}_.·-]{1,100}$/u;
/** Mixes (RD…) and an account's own lists (WL, LL, LM) differ for each visitor, so they are left out. */
const PLAYLIST_ID = /^(PL|UU|FL|EC|UL|TL|PU|OLAK5uy_)[\w-]{10,100}$/;

/** On YouTube Music. Only the site can tell its playlist. */
const ALBUM_ID = /^MPREb_[\w-]{5,50}$/;
const CLIP_ID = /^[\w-]{10,100}$/;

/** `/videos` is not among them: it is where a browser shows a channel, and stands for all of it. */
const TABS = new Set(['streams', 'shorts', 'releases', 'playlists', 'podcasts', 'courses', 'membership']);
const VIDEO_PATHS = new Set(['shorts', 'live', 'embed', 'v', 'e', 'watch']);
/** Players for a list and for a channel's stream. Each is as long as a video id. */
const NOT_VIDEO_IDS = new Set(['videoseries', 'live_stream']);
/** Any other first part of a path is a channel's old-style name. */
const RESERVED_PATHS =
  /^(about|account|attribution_link|browse|c|channel|clip|e|embed|feeds?|gaming|hashtag|live|movie|oembed|playlist|post|premium|redirect|results|shorts|signin|t|user|v|watch.*)$/;

const videoUrl = (id: string) => `https://www.youtube.com/watch?v=${id}`;

function video(id: string | null | undefined): Address | undefined {
  return id && VIDEO_ID.test(id) && !NOT_VIDEO_IDS.has(id) ? videoAt('youtube', id, videoUrl(id)) : undefined;
}

function playlist(id: string | null | undefined): Address | undefined {
  return id && PLAYLIST_ID.test(id) ? source('playlist', id, `playlist?list=${id}`) : undefined;
}

function channel(name: string | null | undefined): SourceAddress | undefined {
  if (name && CHANNEL_ID.test(name)) return source('channel', name, `channel/${name}`);
  if (name && HANDLE.test(name)) return source('channel', null, `@${encodeURIComponent(name.slice(1))}`);
  return undefined;
}

function namedSource(path: string[]): Address | undefined {
  const [first, second = ''] = path;
  if (first === 'browse' && ALBUM_ID.test(second)) {
    return {
      kind: 'playlist',
      site: 'youtube',
      sourceId: null,
      url: `https://music.youtube.com/browse/${second}`,
    };
  }
  if (first === 'browse' && second.startsWith('VL')) return playlist(second.slice(2));

  const whole = namedChannel(path);
  const tab = whole && path[new URL(whole.url).pathname.split('/').length - 1]?.toLowerCase();
  if (!whole || !tab || !TABS.has(tab)) return whole;
  const sourceId = whole.sourceId && `${whole.sourceId}-${tab}`;
  return { ...whole, kind: 'playlist', sourceId, url: `${whole.url}/${tab}`, tab };
}

function namedChannel([first = '', second]: string[]): SourceAddress | undefined {
  if (first === 'channel' || first === 'browse') return channel(second);
  if (second && (first === 'c' || first === 'user')) {
    return source('channel', null, `${first}/${encodeURIComponent(second)}`);
  }
  const isOldName = /^\w+$/.test(first) && !RESERVED_PATHS.test(first);
  return isOldName ? source('channel', null, first) : channel(first);
}

function source(kind: SourceAddress['kind'], sourceId: string | null, path: string): SourceAddress {
  return { kind, site: 'youtube', sourceId, url: `https://www.youtube.com/${path}` };
}

export const youtube: SiteRules = {
  name: 'youtube',
  domains: ['youtube.com', 'youtu.be', 'youtube-nocookie.com', 'youtubekids.com', 'youtube.googleapis.com'],
  videoUrl,
  isLink: ({ pathname }) => pathname.startsWith('/clip/'),
  readBare: (text) => video(text) ?? channel(text) ?? playlist(text),

  read(url) {
    const path = pathOf(url);
    // Share buttons and careless scripts leave `youtu.be/ID&t=5`.
    const idIn = (part: string | undefined) => part?.split('&')[0];
    if (url.hostname.endsWith('youtu.be')) return video(idIn(path[0]));

    const query = url.searchParams;
    if (path[0] === 'attribution_link') {
      const target = query.get('u') ?? '';
      return /^\/(?![/\\])/.test(target) && URL.canParse(target, url.origin)
        ? youtube.read(new URL(target, url.origin))
        : undefined;
    }
    if (path[0] === 'clip' && CLIP_ID.test(path[1] ?? '')) {
      return videoAt('youtube', null, `https://www.youtube.com/clip/${path[1]}`);
    }
    const named = query.get('v') ?? new URLSearchParams(url.hash.replace(/^#!?/, '')).get('v');
    // An address that names a video inside a list means the video, even if its id is mistyped.
    if (named !== null) return video(named.split('?')[0]);
    return (
      (VIDEO_PATHS.has(path[0] ?? '') ? video(idIn(path[1])) : undefined) ??
      playlist(query.get('list') ?? query.get('playlist_id')) ??
      channel(query.get('channel_id')) ??
      namedSource(path)
    );
  },
};
