import { createHmac, randomUUID } from 'node:crypto';
import { afterEach, expect, test } from '@jest/globals';
import { RequestFailed, VideoArchived, VideoSourceGone } from '#libs/contracts';
import { shelve } from '../catalog/shelve.js';
import { until } from '../support/stack.js';

export function webhookCases(world) {
  const api = async (path: string, options?: object) =>
    (await world.stack.api(`/api/v1/webhooks${path}`, options)).body;
  const add = (path: string, fields = {}) => api('', { body: { url: world.receiver.url + path, ...fields } });
  const received = async (path: string, count: number) => {
    await until(() => world.receiver.callsTo(path).length >= count);
    return world.receiver.callsTo(path);
  };
  const settled = ({ id }) =>
    until(async () => {
      const { items } = await api(`/${id}/deliveries`);
      return items.length > 0 && items.every(({ state }) => state !== 'pending') && items;
    });

  const about = (videoId: string, title = videoId) => {
    const at = new Date().toISOString();
    return { site: 'youtube', videoId, title, url: `https://youtu.be/${videoId}`, at };
  };
  const archived = (videoId: string, title?: string) => {
    const version = { version: 'v1', requestId: randomUUID(), profile: 'webm', channel: null };
    return world.stack.broker.publish(VideoArchived, { ...about(videoId, title), ...version });
  };

  afterEach(async () => {
    for (const { id } of (await api('')).items) await api(`/${id}`, { method: 'DELETE' });
  });

  test('gets the events that it asked for, signed', async () => {
    const { secret } = await add('/all');
    const gone = await add('/gone', { events: ['video.source-gone'] });
    const error = { code: 'gone', message: 'Removed.' };
    await archived('hook0000001');
    await world.stack.broker.publish(RequestFailed, {
      ...about('b'),
      requestId: null,
      requestedBy: null,
      error,
    });
    await world.stack.broker.publish(VideoSourceGone, { ...about('c'), status: 'gone', reason: null });

    const calls = await received('/all', 3);
    const bodies = calls.map(({ body }) => JSON.parse(body)).sort((a, b) => a.type.localeCompare(b.type));
    expect(bodies).toMatchObject([
      { type: 'request.failed', data: { error } },
      { type: 'video.archived', data: { watchUrl: `${world.stack.url}/watch?v=hook0000001&site=youtube` } },
      { type: 'video.source-gone', data: { videoId: 'c' } },
    ]);
    for (const { headers, body } of calls) {
      const hmac = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64'));
      hmac.update(`${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`);
      expect(headers['webhook-signature']).toBe(`v1,${hmac.digest('base64')}`);
    }
    expect(await settled(gone)).toMatchObject([{ event: 'video.source-gone', state: 'delivered' }]);
  });

  test('is tried again under the same id, and follows no redirect', async () => {
    world.receiver.script('/flaky', [500], [307, { location: '/elsewhere' }]);
    const webhook = await add('/flaky');
    await archived('hook0000002');
    expect(await settled(webhook)).toMatchObject([{ state: 'delivered', tries: 3, error: null }]);
    expect(new Set(world.receiver.callsTo('/flaky').map(({ headers }) => headers['webhook-id'])).size).toBe(
      1,
    );
    expect(world.receiver.callsTo('/elsewhere')).toEqual([]);
  });

  test("in Discord's format waits out a 429, and lets no title ping or overflow", async () => {
    world.receiver.script('/discord', [429, { 'retry-after': '1' }]);
    const webhook = await add('/discord', { format: 'discord' });
    await archived('hook0000003', `@everyone *${'歌'.repeat(300)}`);
    const [refused, taken] = await received('/discord', 2);
    expect(taken.at - refused.at).toBeGreaterThanOrEqual(1_000);
    const { embeds, allowed_mentions } = JSON.parse(taken.body);
    expect(allowed_mentions).toEqual({ parse: [] });
    expect(embeds[0].title).toBe(`@everyone \\*${'歌'.repeat(243)}…`);
    expect(await settled(webhook)).toMatchObject([{ state: 'delivered', tries: 1 }]);
  });

  test('that Discord has deleted is turned off, and its address is never shown', async () => {
    world.receiver.script('/1/hush-token', [404]);
    await add('/1/hush-token', { format: 'discord' });
    await archived('hook0000004');
    const webhook = await until(async () => (await api('')).items.find(({ enabled }) => !enabled));
    expect(webhook.lastError).toContain('404');
    const { body: audit } = await world.stack.api('/api/v1/audit');
    expect(JSON.stringify([webhook, audit, world.stack.logs])).not.toContain('hush-token');
  });

  test('hears nothing of a hidden video', async () => {
    await shelve(world.stack, { id: 'hidden00001', state: { hidden: true } });
    const webhook = await add('/discreet');
    await archived('hidden00001');
    await archived('hook0000005');
    await received('/discreet', 1);
    await settled(webhook);
    expect(world.receiver.callsTo('/discreet').map(({ body }) => JSON.parse(body).data.videoId)).toEqual([
      'hook0000005',
    ]);
  });

  test('can be tested, with the password in its address sent as a header', async () => {
    world.receiver.script('/basic', [503]);
    const { id } = await api('', {
      body: { url: `${world.receiver.url.replace('//', '//me:p%40ss@')}/basic` },
    });
    expect(await api(`/${id}/test`, { body: {} })).toEqual({ delivered: false, error: 'It answered 503.' });
    expect(await api(`/${id}/test`, { body: {} })).toEqual({ delivered: true, error: null });
    expect(world.receiver.callsTo('/basic')[0].headers.authorization).toBe(`Basic ${btoa('me:p@ss')}`);
  });
}
