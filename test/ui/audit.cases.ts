import { expect, test } from '@jest/globals';
import { shelve } from '../catalog/shelve.js';
import { expectText, type Site } from './site.js';

export function auditCases(site: Site) {
  test('each change is one sentence that names its object, and what changes nothing is left out', async () => {
    const call = async (method: string, path: string, body?: object) => {
      const reply = await site.stack.api(`/api/v1${path}`, { method, body });
      expect([path, reply.status < 300]).toEqual([path, true]);
      return reply.body;
    };
    await shelve(site.stack, { id: 'evening0001', title: 'Evening\nstream' });
    const video = '/videos/youtube/evening0001';
    const restore = '/trash/youtube/evening0001/restore';

    await call('PATCH', video, { hidden: true, tags: ['rock', 'pop'] });
    await call('DELETE', `${video}?reason=test`);
    await call('POST', restore);
    await call('DELETE', `${video}?reason=test&purge=true`);
    await call('POST', restore);
    await call('POST', '/backlog', { dryRun: true, videos: [{ url: 'https://youtu.be/absent00001' }] });
    await call('POST', '/archive/verify', {});
    await call('PATCH', '/drip', {});
    const url = `https://www.youtube.com/channel/UC${'a'.repeat(22)}`;
    const { id } = await call('POST', '/subscriptions', { url, title: 'Night owls', paused: true });
    await call('PATCH', `/subscriptions/${id}`, { title: 'Night owls', priority: 5 });
    await call('DELETE', `/subscriptions/${id}`);

    const { items } = await site.get('/audit?limit=8');
    expect(items.map(({ action }) => action).reverse()).toEqual([
      "Hid 'Evening stream' and tagged 'Evening stream' with 'rock' and 'pop'",
      "Moved 'Evening stream' to the trash",
      "Restored 'Evening stream' from the trash",
      "Purged 'Evening stream'",
      "Allowed 'Evening stream' to be archived again",
      "Subscribed to 'Night owls'",
      "Changed the priority of the subscription to 'Night owls'",
      "Unsubscribed from 'Night owls'",
    ]);
    const page = await site.visit('/admin/audit');
    await expectText(page.getByRole('table', { name: 'Audit log' }), /Purged 'Evening stream'\s+admin/);
  });
}
