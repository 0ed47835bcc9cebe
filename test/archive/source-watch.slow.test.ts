import { afterAll, beforeAll } from '@jest/globals';
import { seal } from '#libs/archive-records';
import { VideoSourceGone } from '#libs/contracts';
import { shelve } from '../catalog/shelve.js';
import { clip } from '../support/clips.js';
import { startStack, until } from '../support/stack.js';
import { StandIn } from '../support/stand-in/index.js';

const DAYS_AGO = `now() - interval '40 days'`;

let site;
let stack;

const pathOf = ({ site: name, id }) => `/api/v1/videos/${name}/${id}`;
const detail = async (video) => (await stack.api(pathOf(video))).body;
const check = async (video) => (await stack.api(`${pathOf(video)}/check-source`, { method: 'POST' })).body;

beforeAll(async () => {
  site = await StandIn.start();
  stack = await startStack({ env: { ...site.env, REPRISE_CHORE_SECONDS: '0.5' } });
});
afterAll(() => Promise.all([stack?.stop(), site?.close()]));

describe('a watched video', () => {
  let video;

  beforeAll(async () => {
    video = site.addVideo({ title: 'As archived' });
    await stack.archive(video.url);
  });

  test('is noticed to be gone once it is due, and that is announced', async () => {
    const news = [];
    stack.broker.listen(VideoSourceGone, (event) => news.push(event));
    video.change({ refusal: 'gone' });
    await stack.sql(`UPDATE catalog.videos SET archived_at = ${DAYS_AGO}`);

    await until(async () => (await detail(video)).sourceStatus === 'gone');
    expect(news).toMatchObject([
      { videoId: video.id, title: 'As archived', reason: expect.stringContaining('removed') },
    ]);
  });

  test('keeps its archived title through going private and coming back renamed', async () => {
    await check(video.change({ refusal: 'private' }));
    await check(video.change({ refusal: undefined, title: 'Renamed' }));
    expect(await detail(video)).toMatchObject({
      title: 'As archived',
      source: {
        history: [{ status: 'gone' }, { status: 'private' }, { status: 'available' }],
        edits: [{ title: 'Renamed' }],
      },
    });
  });

  test('gets a new version when its content is replaced, and keeps the old', async () => {
    await check(video.change({ file: await clip({ seconds: 5 }), duration: 5 }));
    const { versions } = await until(async () => (await detail(video)).versions.length > 1 && detail(video));
    expect(versions.map(({ duration }) => Math.round(duration))).toEqual([5, 1]);
    expect((await stack.api(versions[1].files[0].url)).status).toBe(200);
  });

  test('has its history again after a rebuild', async () => {
    const { source } = await detail(video);
    await stack.sql('DELETE FROM catalog.videos');
    await stack.cli(['rebuild']);
    expect((await detail(video)).source).toEqual(source);
  });
});

test('retention removes only what the source still has, and the subscription does not take it again', async () => {
  const channel = site.addChannel();
  const [kept, expired] = [site.addVideo({ channel }), site.addVideo({ channel })];
  const { body } = await stack.api('/api/v1/subscriptions', {
    body: { url: channel.url, retentionDays: 30 },
  });
  const subscription = `/api/v1/subscriptions/${encodeURIComponent(body.id)}`;
  await until(async () => (await stack.api(subscription)).body.videos.archived === 2);

  kept.change({ refusal: 'gone' });
  await stack.sql(`UPDATE intake.request SET archived_at = ${DAYS_AGO}`);
  await until(async () => (await detail(expired)).deletion && (await detail(kept)).sourceStatus === 'gone');
  await until(async () => (await stack.api('/api/v1/trash')).body.items.length > 0);
  expect((await stack.api('/api/v1/trash')).body.items).toMatchObject([
    { videoId: expired.id, expired: true },
  ]);

  await stack.api(`${pathOf(expired)}?reason=room&purge=true`, { method: 'DELETE' });
  const added = site.addVideo({ channel });
  await stack.api(`${subscription}/reset`, { method: 'POST' });
  await until(async () => (await detail(added)).title === added.title);
  const requests = await stack.sql('SELECT state FROM intake.request WHERE video_id = $1', [expired.id]);
  expect(requests.filter(({ state }) => state !== 'cancelled')).toEqual([]);
  expect(await detail(kept)).toMatchObject({ visibility: 'visible' });
});

test('a video whose source goes while retention has it in the trash is brought back', async () => {
  const video = site.addVideo();
  await stack.archive(video.url);
  const state = (await stack.api(`${pathOf(video)}?reason=old`, { method: 'DELETE' })).body;
  video.change({ refusal: 'gone' });
  const deletion = { ...state.deletion, expired: true, purgeAfter: state.deletion.at };
  const expired = seal({ ...state, deletion, revision: state.revision + 1 });
  await stack.archiveBucket.put(`videos/youtube/${video.id}/state.json`, [Buffer.from(expired)]);
  await stack.api('/api/v1/archive/rebuild', { body: {} });

  await until(async () => (await detail(video)).visibility === 'visible');
  expect(await detail(video)).toMatchObject({ sourceStatus: 'gone', deletion: null });
});

test('the watch keeps to its limit for the hour, and says that it cannot keep up', async () => {
  const env = {
    ...site.env,
    REPRISE_CHORE_SECONDS: '0.2',
    REPRISE_SOURCE_CHECKS_PER_HOUR: '2',
    REPRISE_SOURCE_CHECK_DAYS: '0.05',
  };
  const crowded = await startStack({ without: ['transcode'], env });
  try {
    await shelve(crowded, ...[1, 2, 3, 4].map(() => ({ id: site.addVideo().id })));
    const youtube = await until(async () => {
      const [watch] = (await crowded.api('/api/v1/source-watch')).body.sites;
      return watch?.videos === 4 && watch.checkedLastHour >= 2 && watch;
    });
    expect(youtube).toMatchObject({ checksPerHour: 2, checkedLastHour: 2, due: 2 });
    expect(youtube.problem).toMatch(/cannot keep up with youtube/);
    expect((await crowded.api('/metrics')).body).toContain('reprise_source_watch_sites_behind 1');
    expect((await crowded.cli(['doctor', '--server'])).stdout).toContain('cannot keep up');
  } finally {
    await crowded.stop();
  }
});

test('a rate limit never counts as gone', async () => {
  const video = site.addVideo({ site: 'bilibili' });
  await stack.archive(video.url);
  site.refusing.bilibili = 'throttled';
  expect(await check(video)).toMatchObject({
    seen: { status: 'rate_limited' },
    source: { status: 'unknown', history: [] },
  });
});
