import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { REFUSALS, StandIn } from '../support/stand-in/index.js';
import { tune } from './tunes.js';

const folder = mkdtempSync(join(tmpdir(), 'reprise-wanted-'));
let stack: Stack;
let site: StandIn;
let file: string;

beforeAll(async () => {
  [site, file] = await Promise.all([StandIn.start(), clip({ video: 'h264' })]);
  stack = await startStack({ env: site.env });
});
afterEach(async () => {
  for (const { id } of await plans()) await stack.api(`/api/v1/songs/plans/${id}`, { method: 'DELETE' });
});
afterAll(async () => {
  await Promise.all([stack?.stop(), site?.close()]);
  rmSync(folder, { recursive: true });
});

const plans = async () => (await stack.api('/api/v1/songs/plans')).body.items;
const songsOf = (...names) =>
  names.map((name) => name.split(' - ')).map(([artist, title]) => ({ artist, title }));
const statesOf = ({ songs }) => Object.fromEntries(songs.map(({ title, state }) => [title, state]));
const upload = (channel, title, spec = {}) => site.addVideo({ channel, title, file, ...spec });

function write(name, content) {
  writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  return name;
}

async function want(...args) {
  const { code, stdout, stderr } = await stack.cli(['songs', 'want', ...args, '--json'], {}, { cwd: folder });
  if (!stdout) throw new Error(stderr);
  return { code, ...JSON.parse(stdout) };
}

test('a song is fetched once, from the best channel that can deliver it, and again only when forced', async () => {
  const [best, second] = [site.addChannel(), site.addChannel()];
  const harbour = upload(best, 'The Lanterns - Harbour Lights (Karaoke Version)');
  const spare = upload(second, 'Harbour Lights ~~ Lanterns');
  upload(best, 'Dolly Parton - Paper Moons (Karaoke Version)', { refusal: 'flaky' });
  const fallback = upload(second, 'Paper Moons ~~ Parton, Dolly');
  const owned = upload(best, 'Dolly Parton - Slow River (Karaoke Version)');
  const unwanted = upload(best, 'Dolly Parton - Paper Moons (Live) (Karaoke Version)');
  upload(best, 'Dolly Parton - Northbound (Karaoke Version)');
  write('channels.json', { channels: [best.url, { url: second.url, template: '{title} ~~ {artist}' }] });
  write('songs.json', [
    { artist: 'Parton, Dolly', title: 'Slow River', path: 'z://MP4/a.mp4' },
    { artist: 'Dolly Parton', title: 'Northbound', path: 'z://MP3/b.mp3' },
  ]);
  const lists = write('songList.json', [
    {
      title: 'Top',
      songs: songsOf('Lanterns - Harbour Lights', 'Dolly Parton - Paper Moons', 'Dolly Parton - Slow River'),
    },
    {
      title: 'More',
      songs: songsOf('The Lanterns - Harbour Lights', 'Dolly Parton - Northbound', 'Elton John - Ember'),
    },
  ]);

  const dry = await want(lists, '--owned', 'songs.json', '--dry-run');
  expect(dry.tally).toEqual({ planned: 3, owned: 1, missing: 1 });
  expect((await stack.api('/api/v1/requests')).body.items).toEqual([]);

  const plan = await want(lists, '--owned', 'songs.json', '--wait');
  expect(plan.code).toBe(0);
  expect(plan.lists).toEqual([
    { title: 'Top', tally: { fetched: 2, owned: 1 } },
    { title: 'More', tally: { fetched: 2, missing: 1 } },
  ]);
  expect(plan.songs.find(({ title }) => title === 'Paper Moons').url).toBe(fallback.url);
  expect(plan.songs.find(({ title }) => title === 'Northbound')).toMatchObject({
    state: 'fetched',
    upgrade: true,
  });
  expect([spare, owned, unwanted].flatMap((video) => site.visitsTo(video))).toEqual([]);
  expect(site.visitsTo(best)).toHaveLength(site.visitsTo(second).length);
  const versions = async () => (await stack.api(`/api/v1/videos/youtube/${harbour.id}`)).body.versions;
  expect(await versions()).toMatchObject([
    { profile: 'mp4', song: { artist: 'Lanterns', title: 'Harbour Lights' } },
  ]);

  const visits = site.visits.length;
  const again = await want(
    write('again.csv', 'Title;Artist\nHarbor Lights;The Lanterns\nHarbour Lights;Lanterns\n'),
    '--no-fuzzy',
    '--wait',
  );
  expect(statesOf(again)).toEqual({ 'Harbor Lights': 'missing', 'Harbour Lights': 'fetched' });
  expect(site.visits).toHaveLength(visits);

  await want('again.csv', '--no-fuzzy', '--force', '--wait');
  expect(await versions()).toHaveLength(2);
  expect((await plans()).map(({ lists }) => lists.map(({ title }) => title))).toEqual([
    ['again'],
    ['Top', 'More'],
  ]);
});

test('a limit counts successes, and a reset tries the failed song again', async () => {
  const channel = site.addChannel();
  const broken = upload(channel, 'Juniper Row - First Frost', { refusal: 'members' });
  upload(channel, 'Juniper Row - Second Wind');
  upload(channel, 'Juniper Row - Third Rail');
  const list = write(
    'limited.txt',
    'Juniper Row - First Frost\nJuniper Row - Second Wind\nJuniper Row - Third Rail\n',
  );

  const plan = await want(list, '--channel', channel.url, '--limit', '1', '--wait');
  expect(statesOf(plan)).toEqual({
    'First Frost': 'failed',
    'Second Wind': 'fetched',
    'Third Rail': 'planned',
  });
  expect(plan.code).toBe(1);

  broken.change({ refusal: undefined });
  const reset = await want(
    list,
    '--channel',
    channel.url,
    '--reset-channel',
    channel.url,
    '--limit',
    '1',
    '--wait',
  );
  expect(statesOf(reset)).toEqual({
    'First Frost': 'fetched',
    'Second Wind': 'fetched',
    'Third Rail': 'planned',
  });
});

const fetchesOf = async ({ id }) =>
  (await stack.sql('SELECT state FROM intake.request WHERE video_id = $1', [id]))[0]?.state;

test('a forced plan with a limit leaves the other songs fetched, and a deleted song is missing', async () => {
  const channel = site.addChannel();
  const names = ['Oak Lane - Amber', 'Oak Lane - Birch', 'Oak Lane - Cedar'];
  const [amber, birch] = names.map((name) => upload(channel, name));
  const order = (name) => [
    write(name, [...names, 'Oak Lane - Dogwood'].join('\n')),
    '--channel',
    channel.url,
  ];
  await stack.api('/api/v1/requests', { body: { url: amber.url, profile: 'mp4' } });
  await until(async () => (await fetchesOf(amber)) === 'archived');

  const dry = await stack.cli(
    ['songs', 'want', ...order('trees.txt'), '--dry-run', '--limit', '1'],
    {},
    { cwd: folder },
  );
  expect(dry.stdout).toMatch(/^planned +Oak Lane +Birch .*\nmissing +Oak Lane +Dogwood/m);
  expect(dry.stderr).toContain('1 would be fetched. The limit leaves out 1 more.');

  await want(...order('trees.txt'), '--limit', '1', '--wait');
  const forced = await want(...order('forced.txt'), '--force', '--limit', '1', '--wait');
  expect(statesOf(forced)).toMatchObject({ Amber: 'fetched', Birch: 'planned' });
  const earlier = async () => (await plans()).find(({ lists }) => lists[0].title === 'trees').tally;
  expect(await earlier()).toEqual({ fetched: 2, planned: 1, missing: 1 });

  await stack.api(`/api/v1/videos/youtube/${birch.id}?reason=wrong`, { method: 'DELETE' });
  await until(async () => (await earlier()).missing === 2);
  await stack.api(`/api/v1/trash/youtube/${birch.id}/restore`, { method: 'POST' });
  await until(async () => (await earlier()).fetched === 2);
});

test('a song that waits for a retry gives way once the limit is reached', async () => {
  const channel = site.addChannel();
  const late = upload(channel, 'Oak Lane - Elm', { refusal: 'flaky' });
  upload(channel, 'Oak Lane - Fir');
  const plan = await want(
    write('late.txt', 'Oak Lane - Elm\nOak Lane - Fir'),
    '--channel',
    channel.url,
    '--limit',
    '1',
    '--wait',
  );
  expect(statesOf(plan)).toEqual({ Elm: 'failed', Fir: 'fetched' });
  expect(await fetchesOf(late)).toBe('cancelled');
});

test('a list stays active through a restart, and takes a song when it is uploaded', async () => {
  const channel = site.addChannel();
  upload(channel, 'Elton John - Something Else');
  const plan = await want(write('later.txt', 'Elton John - Tin Roof\n'), '--channel', channel.url);
  expect(plan.tally).toEqual({ missing: 1 });

  await stack.up.stop();
  upload(channel, 'Tin Roof in the Style of "Elton John" karaoke video');
  await stack.start();
  await stack.sql(`UPDATE intake.song_source SET due_at = due_at - interval '1 day'`);

  await until(async () => (await plans())[0].tally.fetched === 1);
  expect((await stack.cli(['songs', 'lists'])).stdout).toMatch(/^1 +1 +0 .* later$/m);
  expect((await stack.cli(['songs', 'stop', 'later'])).code).toBe(0);
  expect(await plans()).toEqual([]);
});

describe('while the backlog is held', () => {
  const drip = (paused) => stack.api('/api/v1/drip', { method: 'PATCH', body: { paused } });
  const requestOf = async ({ id }) =>
    (await stack.sql('SELECT state, options FROM intake.request WHERE video_id = $1', [id]))[0];
  const statesBecome = (videos, states) =>
    until(async () => {
      const requests = await Promise.all(videos.map(requestOf));
      expect(requests.map((request) => request?.state)).toEqual(states);
      return true;
    });
  beforeAll(() => drip(true));
  afterAll(async () => {
    await stack.api('/api/v1/requests/changes', { body: { action: 'cancel', state: 'queued' } });
    await drip(false);
  });

  test("a second order corrects the first, and a plan's end spares what others asked for", async () => {
    const channel = site.addChannel();
    const names = ['Mira Vale - Glass', 'Mira Vale - Stone', 'Mira Vale - Paper'];
    const videos = names.map((name) => upload(channel, name));
    await stack.api('/api/v1/backlog', { body: { videos: [{ url: videos[2].url }], profile: 'mp4' } });
    const order = [write('corrected.txt', names.join('\n')), '--channel', channel.url];
    await want(...order);
    await statesBecome(videos, ['queued', 'queued', 'queued']);

    await want(...order, '--owned', write('owned.txt', names[0]), '--height', '480');
    await statesBecome(videos, ['cancelled', 'queued', 'queued']);
    expect((await requestOf(videos[1])).options.maxHeight).toBe(480);
    expect((await requestOf(videos[2])).options.song).toEqual({ artist: 'Mira Vale', title: 'Paper' });

    await stack.cli(['songs', 'stop', 'corrected']);
    await statesBecome(videos, ['cancelled', 'cancelled', 'queued']);
  });

  test('a song moves to the best channel once that can be listed', async () => {
    const [best, second] = [site.addChannel(), site.addChannel()];
    const videos = [best, second].map((channel) => upload(channel, 'Mira Vale - Linen'));
    best.beforePage = () => REFUSALS.flaky;
    const channels = write('ranked.txt', `${best.url}\n${second.url}`);
    const { sources } = await want(write('moving.txt', 'Mira Vale - Linen'), '--channels', channels);
    expect(sources).toMatchObject([{ error: expect.stringContaining('503') }, { error: null }]);
    await statesBecome(videos, [undefined, 'queued']);

    best.beforePage = undefined;
    await stack.sql('UPDATE intake.song_source SET due_at = now() WHERE error IS NOT NULL');
    await statesBecome(videos, ['queued', 'cancelled']);
  });

  test('an outage sends no song to a worse channel, even when it uses up the retries', async () => {
    const [best, second] = [site.addChannel(), site.addChannel()];
    const videos = [best, second].map((channel) => upload(channel, 'Mira Vale - Wool'));
    const fence = upload(best, 'Mira Vale - Silk');
    const channels = write('outage.txt', `${best.url}\n${second.url}`);
    await want(write('wool.txt', 'Mira Vale - Wool\nMira Vale - Silk'), '--channels', channels);
    await statesBecome([videos[0], fence], ['queued', 'queued']);

    const message = 'Unable to download webpage: [Errno -3] Temporary failure in name resolution.';
    const set = (state, { id }) =>
      stack.sql(
        `UPDATE intake.request SET state = $1, error = $2, next_try_at = now() + interval '1 hour' WHERE video_id = $3`,
        [state, { code: 'download_failed', message }, id],
      );
    await set('waiting', videos[0]);
    await set('failed', fence);
    await statesBecome([fence], ['queued']);
    expect((await Promise.all(videos.map(requestOf))).map((request) => request?.state)).toEqual([
      'waiting',
      undefined,
    ]);
  });

  test('a dry run takes one list by its title, sees new uploads on --refresh, and shows a doubt', async () => {
    const channel = site.addChannel();
    const lists = write('two.json', [
      { title: 'Early', songs: songsOf('Mira Vale - Copper') },
      { title: 'Late', songs: songsOf('Mira Vale - Silver') },
    ]);
    const order = [lists, '--channel', channel.url, '--list', 'Late', '--dry-run'];
    upload(channel, 'Mira Vale - Copper');
    await want(...order);
    upload(channel, 'Mira Vale & Juniper Row - Silver');
    expect((await want(...order)).songs).toMatchObject([{ state: 'missing' }]);
    expect((await want(...order, '--refresh')).songs).toMatchObject([
      { title: 'Silver', state: 'planned', doubt: 'Mira Vale & Juniper Row - Silver' },
    ]);
  });
});

test('single videos are matched by the name that is given, or by their own title', async () => {
  const [named, unnamed] = [
    site.addVideo({ file }),
    site.addVideo({ title: 'Sable Coast - Undertow (Karaoke)', file }),
  ];
  write('videos.json', { videos: [{ url: named.url, name: 'Sable Coast - Driftwood' }, unnamed.url] });
  write('none.txt', site.addChannel().url);
  const list = write('singles.txt', 'Sable Coast - Driftwood\nSable Coast - Undertow\n');

  const { songs } = await want(list, '--channels', 'none.txt', '--videos', 'videos.json', '--dry-run');
  expect(songs.map(({ url }) => url)).toEqual([named.url, unnamed.url]);
});

test('a Short of a wanted song does not stand for it', async () => {
  const [best, second] = [site.addChannel(), site.addChannel()];
  upload(best, 'Sable Coast - Riptide', { tab: 'shorts' });
  const whole = upload(second, 'Sable Coast - Riptide');
  const channels = write('shorts.txt', `${best.url}\n${second.url}`);
  const { songs } = await want(
    write('riptide.txt', 'Sable Coast - Riptide'),
    '--channels',
    channels,
    '--dry-run',
  );
  expect(songs).toMatchObject([{ url: whole.url }]);
});

test('a wrong order is refused with its cause', async () => {
  const list = write('one.txt', 'Elton John - Ember\n');
  await expect(want(list, '--list', 'Two')).rejects.toThrow(
    'No list has the title "Two". The titles begin with "one".',
  );
  await expect(want(list, '--channel', 'https://example.com/x')).rejects.toThrow(
    'https://example.com/x: example.com is neither',
  );
});

test('archived videos that hold the same recording are paired, and no others', async () => {
  const sources = await Promise.all([
    tune(1, 'webm'),
    tune(2, 'webm'),
    tune(1, 'webm', 'adelay=700,volume=0.6'),
  ]);
  const [first, , again] = await Promise.all(
    sources.map((source) => stack.archive(source, { profile: 'original' })),
  );

  const pairs = JSON.parse((await stack.cli(['songs', 'recordings', '--json'])).stdout);
  expect(pairs.map(({ videos }) => new Set(videos.map(({ id }) => id)))).toEqual([
    new Set([first.videoId, again.videoId]),
  ]);
  expect(pairs[0].whole).toBe(true);
});
