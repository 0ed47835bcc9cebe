import { generateKeyPairSync, sign } from 'node:crypto';
import { expect, test } from '@jest/globals';
import pg from 'pg';
import { shelve } from '../catalog/shelve.js';
import { until } from '../support/stack.js';

const { publicKey, privateKey } = generateKeyPairSync('ed25519');

export const DISCORD_SETTINGS = {
  REPRISE_DISCORD_PUBLIC_KEY: Buffer.from(publicKey.export({ format: 'jwk' }).x, 'base64url').toString('hex'),
  REPRISE_DISCORD_ROLES: '111, 222',
};

export function discordCases(world) {
  function send(interaction: object, { age = 0, key = privateKey, headers = {} } = {}) {
    // Spaced, so that only the bytes as sent can match the signature.
    const body = JSON.stringify(interaction, null, 1);
    const timestamp = String(Math.floor(Date.now() / 1000) - age);
    const signature = sign(null, Buffer.from(timestamp + body), key).toString('hex');
    const signed = { 'x-signature-timestamp': timestamp, 'x-signature-ed25519': signature, ...headers };
    return world.stack.api('/api/v1/discord/interactions', { key: null, body, headers: signed });
  }

  let commands = 0;
  /** `roles` is null in a direct message. */
  async function archive(url: string, roles = ['9', '222']) {
    const token = `token${++commands}`;
    const { body } = await send({
      type: 2,
      application_id: '42',
      token,
      ...(roles && { guild_id: '7', member: { roles, user: { id: '5', username: 'yuki' } } }),
      data: { name: 'archive', options: [{ name: 'url', type: 3, value: url }] },
    });
    const late = () => world.receiver.callsTo(`/webhooks/42/${token}/messages/@original`)[0];
    return { ...body, said: async () => body.data.content ?? JSON.parse((await until(late)).body).content };
  }
  const answerTo = async (url: string, roles?: string[]) => (await archive(url, roles)).said();

  test('has its ping answered', async () => {
    expect(await send({ type: 1 })).toMatchObject({ status: 200, body: { type: 1 } });
  });

  test.each([
    ['another key', { key: generateKeyPairSync('ed25519').privateKey }],
    ['an old timestamp', { age: 600 }],
    ['a signature that is not one', { headers: { 'x-signature-ed25519': 'zz' } }],
  ])('gets 401 for %s', async (_, options) => {
    expect((await send({ type: 1 }, options)).status).toBe(401);
  });

  test('queues a video for a configured role, and says what became of it', async () => {
    expect(await answerTo('<https://youtu.be/discord0001>')).toBe('Queued for the archive.');
    expect(await answerTo('discord0001')).toBe('Already queued.');
    expect(await answerTo('https://example.invalid/a')).toContain('neither a known video site');
    const { items } = (await world.stack.api('/api/v1/requests')).body;
    expect(items).toMatchObject([{ videoId: 'discord0001', requestedBy: 'discord:yuki' }]);

    await shelve(world.stack, { id: 'discord0001' });
    await world.stack.sql(`UPDATE intake.request SET state = 'archived', archived_at = now()`);
    expect(await answerTo('discord0001')).toContain(`${world.stack.url}/watch?v=discord0001`);
  });

  test.each([[['9']], [null]])('queues nothing for the roles %j', async (roles) => {
    expect(await answerTo('discord0002', roles)).toContain('You do not have a role');
    expect(await world.stack.sql(`SELECT FROM intake.request WHERE video_id = 'discord0002'`)).toEqual([]);
  });

  test('is told to wait while intake is slow, and gets the answer afterwards', async () => {
    const blocker = new pg.Client(world.stack.env.REPRISE_DATABASE_URL);
    await blocker.connect();
    await blocker.query('BEGIN; LOCK intake.request');
    const reply = await archive('discord0003').finally(() => blocker.end());
    expect(reply).toMatchObject({ type: 5, data: { flags: 64 } });
    expect(await reply.said()).toBe('Queued for the archive.');
  });

  test('learns the command from `reprise discord register`, which explains a refusal', async () => {
    const path = '/applications/42/guilds/7/commands';
    world.receiver.script(path, [401, {}, { message: '401: Unauthorized' }], [201, {}, { id: '99' }]);
    const env = { REPRISE_DISCORD_APPLICATION_ID: '42', REPRISE_DISCORD_BOT_TOKEN: 'bot.token' };
    const register = () => world.stack.cli(['discord', 'register', '--server', '7'], env);

    expect((await register()).stderr).toContain('Check REPRISE_DISCORD_BOT_TOKEN');
    expect((await register()).stdout).toContain('Registered /archive');
    const [{ method, headers, body }] = world.receiver.callsTo(path);
    expect([method, headers.authorization]).toEqual(['POST', 'Bot bot.token']);
    expect(JSON.parse(body)).toMatchObject({ name: 'archive', options: [{ name: 'url', type: 3 }] });
  });
}
