import { beforeAll, expect, test } from '@jest/globals';
import { shelve } from '../catalog/shelve.js';
import { button, expectSoon, expectText, field, goTo, link, type Site } from './site.js';

export function queueCases(site: Site) {
  const change = (method: string, path: string, body?: object) =>
    site.stack.api(`/api/v1${path}`, { method, body });
  const queued = async () => (await site.get('/requests?state=queued&order=turn')).items;

  beforeAll(async () => {
    await change('PATCH', '/drip', { paused: true });
    await change('POST', '/requests/changes', { action: 'cancel', state: 'queued' });
  });

  test("the queue is in running order, under its subscription's name, and a pause keeps priorities", async () => {
    const channel = site.youtube.addChannel({ title: 'Morning walks' });
    for (const title of ['Walk C', 'Walk B', 'Walk A']) site.youtube.addVideo({ channel, title });
    await change('POST', '/subscriptions', { url: channel.url, title: channel.title });
    const page = await site.visit('/admin/queue');
    const titles = () => page.locator('.queue strong').allInnerTexts();
    await expectSoon(titles, ['Walk A', 'Walk B', 'Walk C']);
    await expectText(page.locator('.queue'), 'by Morning walks');

    await button(page, 'Reprioritise Walk C').click();
    await field(page, 'Priority').fill('42');
    await button(page, 'Save').click();
    await expectSoon(titles, ['Walk C', 'Walk A', 'Walk B']);
    const { next } = await site.get('/requests?order=turn&limit=1');
    expect((await site.get(`/requests?order=turn&cursor=${next}`)).items).toMatchObject([
      { title: 'Walk A' },
      { title: 'Walk B' },
    ]);

    await goTo(page, `/admin/subscriptions/edit?id=youtube:${channel.id}`);
    await button(page, 'Pause').click();
    await expectText(page.locator('.toast'), 'get their places back');
    expect(await queued()).toEqual([]);
    await button(page, 'Reset').click();
    await button(page.getByRole('dialog'), 'Reset').click();
    await expectText(page.locator('.toast'), 'when you resume it');
    await button(page, 'Resume').click();
    await expectSoon(
      async () => (await queued()).map(({ title, priority }) => `${title} ${priority}`),
      ['Walk C 42', 'Walk A 0', 'Walk B 0'],
    );

    await field(page, 'Shortest, in minutes').fill('9');
    await field(page, 'Longest, in minutes').fill('1');
    await button(page, 'Save').click();
    await expectText(page.getByRole('alert'), '“Shortest, in minutes” is above “Longest, in minutes”');
  });

  test('reprioritising several requests leaves each in its lane', async () => {
    // A parked request is at rest in the urgent lane.
    const videos = [1, 2].map(() => site.youtube.addVideo({ refusal: 'members' }));
    await change('DELETE', '/cookies/youtube');
    for (const { url } of videos) await site.stack.archive(url);
    const page = await site.visit('/admin/queue?state=parked');
    await field(page, 'Select all').check();
    await button(page, 'Reprioritise').click();
    await field(page, 'Priority').fill('7');
    await button(page, 'Save').click();
    await expectText(page.locator('.toast'), '2 requests reprioritised');
    const moved = { lane: 'urgent', priority: 7 };
    expect((await site.get('/requests?state=parked')).items).toMatchObject([moved, moved]);
  });

  test('a purged video says so in the queue, on its page and when asked for, and can be allowed again', async () => {
    const id = 'purged00001';
    await shelve(site.stack, { id, title: 'Regretted' });
    await change('PATCH', `/videos/youtube/${id}`, { hidden: true });
    await change('DELETE', `/videos/youtube/${id}?reason=Asked&purge=true`);

    const page = await site.visit('/admin/queue?state=cancelled');
    const row = page.getByRole('listitem').filter({ hasText: 'Regretted' });
    await expectText(row, 'was deleted from this archive. Allow again');
    expect(await button(row, 'Retry Regretted').count()).toBe(0);
    await goTo(page, `/watch?v=${id}`);
    await expectText(page.getByRole('main'), /was purged[^]*Allow again/);
    await goTo(page, `/request?url=https://youtu.be/${id}`);
    await button(page, 'Archive').click();
    await link(page.getByRole('alert'), 'Allow again').click();
    await button(page, 'Allow again').click();
    await expectText(page.getByRole('main'), 'This video is not deleted');
    await goTo(page, '/admin/queue?state=cancelled');
    await button(row, 'Retry Regretted').waitFor();
  });

  test('commas part tags, and case does not tell them apart', async () => {
    await shelve(
      site.stack,
      { id: 'tagged00001', title: 'tagged' },
      { id: 'tagged00002', title: 'tagged', state: { tags: ['été'] } },
    );
    const { body } = await change('PATCH', '/videos/youtube/tagged00001', { tags: ['folk, Été', 'ÉTÉ'] });
    expect(body.tags).toEqual(['folk', 'Été']);
    const { items } = await site.get('/tags');
    expect(items.filter(({ name }) => /^été$/i.test(name))).toMatchObject([{ videos: 2 }]);
    for (const q of ['', 'tagged'])
      expect(await site.get(`/videos/count?tag=ÉTÉ&q=${q}`)).toEqual({ count: 2 });
  });
}
