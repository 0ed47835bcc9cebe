// A channel, a playlist or a video of several parts gives all that it holds, or says that it has not.
import { afterAll, beforeAll, beforeEach } from '@jest/globals';
import { LendCookies, ListingView } from '#libs/contracts';
import { startStack, until } from '../support/stack.js';
import { EMPTY_PAGE, SIGNED_IN_COOKIES, StandIn } from '../support/stand-in/index.js';
import { youtubePage } from '../support/stand-in/youtube/page.js';

let site, stack;

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({ env: site.env });
  await api('/drip', { method: 'PATCH', body: { paused: true } });
});

afterAll(() => Promise.all([stack?.stop(), site.close()]));

const api = async (path, options) => (await stack.api(`/api/v1${path}`, options)).body;
const videos = (length, spec) => Array.from({ length }, () => site.addVideo(spec));
const ids = (some) => some.map(({ id }) => id);
const stateOf = async ({ id }) =>
  (await stack.sql('SELECT state FROM intake.request WHERE video_id = $1', [id]))[0]?.state;

/** Resolves when the listing has ended or waits for another try. */
async function list(url, terms = { dryRun: true }) {
  const { id } = await stack.client.post('/listings', ListingView, { url, ...terms });
  const view = await until(async () => {
    const now = await api(`/listings/${id}`);
    return (now.state === 'done' || now.error) && now;
  });
  const { items } = await api(`/listings/${id}/entries?outcome=queued`);
  return { ...view, taken: items.map(({ videoId }) => videoId) };
}

describe('a page that comes back empty', () => {
  test('leaves a playlist incomplete, and it is tried again', async () => {
    const playlist = site.addPlaylist({ entries: videos(150) });
    playlist.beforePage = (page) => (page === 1 ? EMPTY_PAGE.blank : undefined);
    const { id, ...first } = await list(playlist.url, {});
    expect(first).toMatchObject({ state: 'waiting', tally: { queued: 100 }, error: { code: 'incomplete' } });

    playlist.beforePage = undefined;
    await stack.sql('UPDATE intake.listing SET next_try_at = now() WHERE id = $1', [id]);
    await list(site.addPlaylist().url);
    await until(async () => (await api(`/listings/${id}`)).state === 'done');
    expect((await api(`/listings/${id}`)).tally).toEqual({ known: 100, queued: 50 });
  });

  test.each([
    ['youtube', 101, 100],
    ['bilibili', 31, 30],
  ])('is noticed in a channel on %s, where yt-dlp ends well', async (name, length, queued) => {
    const channel = site.addChannel({ site: name, entries: videos(length, { site: name }) });
    channel.beforePage = (page) => (page === 1 ? EMPTY_PAGE.hollow : undefined);
    expect(await list(channel.url)).toMatchObject({ tally: { queued }, error: { code: 'incomplete' } });
  });
});

test('an age-gated channel is read through its playlists, and asks for cookies if they are closed too', async () => {
  const channel = site.addChannel({ ageGated: true, handle: 'whisky' });
  const held = [site.addVideo({ channel }), site.addVideo({ channel, tab: 'shorts' })];
  expect(await list(channel.url)).toMatchObject({ state: 'done', taken: ids(held), tally: { queued: 2 } });
  expect((await list('@whisky')).error.code).toBe('needs_credentials');
  expect((await list(site.addChannel({ ageGated: true }).url)).error.code).toBe('needs_credentials');
  expect(await list(site.addChannel().url)).toMatchObject({ state: 'done', taken: [] });
});

test('a tab gives that tab alone, a tab of albums gives their videos, and either is a subscription of its own', async () => {
  const tracks = videos(3);
  const albums = [tracks.slice(0, 2), [], tracks.slice(2)].map((entries) => site.addPlaylist({ entries }));
  albums[1].beforePage = () => 'The playlist does not exist.';
  const channel = site.addChannel({ handle: 'band', title: 'Band', entries: albums });
  const [, stream] = [site.addVideo({ channel }), site.addVideo({ channel, tab: 'streams' })];

  expect((await list('youtube.com/@band/streams')).taken).toEqual([stream.id]);
  expect(await list('youtube.com/@band/releases')).toMatchObject({ taken: ids(tracks), tally: { bad: 1 } });
  expect(await api('/subscriptions', { body: { url: 'youtube.com/@band/streams' } })).toMatchObject({
    id: `youtube:${channel.id}-streams`,
  });
  await until(() => stateOf(stream));
  expect(await stateOf(channel.entries[1])).toBeUndefined();
});

test("an album's address on YouTube Music leads to its playlist", async () => {
  const album = site.addPlaylist({ id: 'OLAK5uy_abcdefghijklmnopqrstuvwxyz0123456', entries: videos(2) });
  const found = { endpoint: { browseEndpoint: { browseId: 'MPREb_abcdefghijk' } } };
  const page = {
    contents: { singleColumnBrowseResultsRenderer: { tabs: [] } },
    microformat: { microformatDataRenderer: { urlCanonical: album.url } },
  };
  site.routes.unshift({
    at: /^music\.youtube\.com\/youtubei/,
    answer: ({ sent }) => ({ body: sent.url ? found : page }),
  });
  const url = 'https://music.youtube.com/browse/MPREb_abcdefghijk';
  expect((await list(url)).taken).toEqual(ids(album.entries));
  expect((await api('/subscriptions', { body: { url } })).id).toBe(`youtube:${album.id}`);
});

test("rules judge a video's own title, not the English one that its listing shows", async () => {
  const wanted = site.addVideo({ title: 'Canción de cuna', englishTitle: 'Lullaby, live' });
  const unwanted = site.addVideo({ title: 'Charla', englishTitle: 'Talking about a canción' });
  const rules = { include: ['canción'], exclude: ['live'] };
  const { url } = site.addPlaylist({ entries: [wanted, unwanted] });
  expect(await list(url, { dryRun: true, rules })).toMatchObject({
    taken: [wanted.id],
    tally: { skipped: 1 },
  });
});

describe('a Bilibili video of three parts', () => {
  function threeParts(spec = {}) {
    const first = site.addVideo({ site: 'bilibili', ...spec });
    return [first, ...[2, 3].map((part) => site.addVideo({ site: 'bilibili', id: `${first.id}_p${part}` }))];
  }

  test('is archived whole for a person, past the drip', async () => {
    const parts = threeParts();
    await stack.submit(parts[0].url);
    await until(async () => (await Promise.all(parts.map(stateOf))).every((state) => state === 'archived'));
    expect((await api(`/videos/bilibili/${parts[2].id}`)).title).toContain('p03');
  });

  test('gives one part alone to an address that names a later one', async () => {
    const parts = threeParts();
    const request = await stack.archive(`https://www.bilibili.com/video/av${parts[0].number}/index_2.html`);
    expect(request).toMatchObject({ state: 'archived', videoId: parts[1].id });
    expect([await stateOf(parts[0]), await stateOf(parts[2])]).toEqual([undefined, undefined]);
  });

  test("joins a subscription part by part, each judged by the subscription's rules", async () => {
    const channel = site.addChannel({ site: 'bilibili' });
    const parts = threeParts({ channel, duration: 900 });
    const { id } = await api('/subscriptions', { body: { url: channel.url, rules: { maxDuration: 600 } } });
    await until(() => stateOf(parts[0]));
    await stack.sql("UPDATE intake.request SET priority = 100 WHERE site = 'bilibili'");
    await api('/drip', { method: 'PATCH', body: { paused: false, dailyCap: 1 } });
    await until(async () => (await stateOf(parts[0])) === 'cancelled' && stateOf(parts[2]));
    await api('/drip', { method: 'PATCH', body: { paused: true } });
    const owed = await stack.sql(
      `SELECT video_id, lane, rules -> 0 -> 'maxDuration' AS longest FROM intake.request
       JOIN intake.subscription_request ON request_id = id WHERE subscription_id = $1 ORDER BY video_id`,
      [id],
    );
    expect(owed).toEqual(parts.map((part) => ({ video_id: part.id, lane: 'backlog', longest: 600 })));
  });
});

describe('cookies that the site renews', () => {
  const jar = async () => (await stack.broker.call(LendCookies, { site: 'youtube' })).cookies;
  const setCookies = () => api('/cookies/youtube', { method: 'PUT', body: { cookies: SIGNED_IN_COOKIES } });

  async function archiveWhile(cookie, meanwhile?) {
    const answer = async (asked) => {
      await meanwhile?.();
      const page = youtubePage(asked, {}, 'TVHTML5');
      return {
        ...page,
        headers: { 'Set-Cookie': `${cookie}; Domain=.youtube.com; Path=/; Secure; HttpOnly` },
      };
    };
    site.routes.unshift({ at: /\/tv$/, answer });
    const video = site.addVideo();
    expect(await stack.archive(video.url)).toMatchObject({ state: 'archived' });
    site.routes.shift();
  }

  beforeEach(setCookies);

  test('are kept, and used for the next visit', async () => {
    await archiveWhile('SAPISID=renewed-secret; Max-Age=9999');
    expect(await api('/cookies')).toMatchObject({ items: [{ count: 2 }] });
    await stack.archive(site.addVideo().url);
    expect(site.asked.findLast(({ url }) => url.pathname === '/watch').cookies).toContain(
      'SAPISID=renewed-secret',
    );
    expect(stack.logs).not.toContain('renewed-secret');
  });

  test('do not replace those that an admin set meanwhile', async () => {
    await archiveWhile('SAPISID=renewed-secret; Max-Age=9999', setCookies);
    expect(await jar()).not.toContain('renewed-secret');
  });

  test('stay when the site signs the account out, and are shown as refused', async () => {
    await archiveWhile('LOGIN_INFO=; Max-Age=0');
    expect(await jar()).toContain('LOGIN_INFO');
    await until(async () => (await api('/cookies')).items[0].refusedAt);
  });
});
