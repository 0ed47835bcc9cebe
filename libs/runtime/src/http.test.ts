import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll } from '@jest/globals';
import { z } from 'zod';
import { httpProxy, listening, socksProxy } from '../../../test/support/proxies.js';
import { fetchReply } from './http.js';

const server = createServer((request, response) => {
  const { url, method, headers } = request;
  if (url === '/moved') return void response.writeHead(302, { location: '/new' }).end();
  if (url === '/large') return void response.end('x'.repeat(1_000));
  if (url === '/packed')
    return void response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('x'.repeat(1_000)));
  if (url === '/unchanged') return void response.writeHead(304, { 'content-encoding': 'gzip' }).end();
  if (url === '/cut')
    return void response.writeHead(200, { 'content-length': 9 }).write('x', () => response.destroy());
  if (url.startsWith('/stalled')) return void response.write('x');
  void text(request).then((body) =>
    response.end(JSON.stringify({ url, method, body, auth: headers.authorization })),
  );
});
let host;
beforeAll(async () => void (host = await listening(server)));
afterAll(() => server.close().closeAllConnections());

const echo = async (address, options?) => (await fetchReply(address, options)).json(z.unknown());

test('sends a query, a body and the password in an address', async () => {
  const options = { method: 'POST', query: { q: 'a&b', none: undefined }, body: '歌' };
  expect(await echo(`http://me:100%25%@${host}/a?kept=1`, options)).toEqual({
    url: '/a?kept=1&q=a%26b',
    method: 'POST',
    body: '歌',
    auth: `Basic ${btoa('me:100%%')}`,
  });
});

test('follows a redirect unless told not to', async () => {
  expect(await echo(`http://${host}/moved`)).toMatchObject({ url: '/new' });
  expect(await fetchReply(`http://${host}/moved`, { followsRedirects: false })).toMatchObject({
    ok: false,
    status: 302,
  });
});

test.each([
  ['/large', { mostBytes: 999 }, 'a reply of over 999 bytes'],
  ['/packed', { mostBytes: 999 }, 'a reply of over 999 bytes'],
  ['/cut', {}, 'ECONNRESET'],
  ['/stalled?key=secret', { timeoutMs: 50 }, 'no answer within 0.05 s'],
])('%s is no reply, and the reason holds no address', async (path, limits, message) => {
  await expect(fetchReply(`http://${host}${path}`, limits)).rejects.toMatchObject({
    name: 'NoReply',
    message,
  });
});

test.each([
  ['/packed', 'x'.repeat(1_000)],
  ['/unchanged', ''],
])('the gzip of %s is unpacked', async (path, text) => {
  expect(await fetchReply(`http://${host}${path}`)).toMatchObject({ text });
});

test('a body that is not wanted is not waited for', async () => {
  expect(await fetchReply(`http://${host}/stalled`, { mostBytes: 0 })).toMatchObject({ ok: true, text: '' });
});

test.each([
  ['an HTTP', httpProxy],
  ['a SOCKS5', socksProxy],
])('%s proxy is given the name to look up, after a redirect too', async (_, start) => {
  const { url: proxy, asked } = await start();
  expect(await echo(`http://${host.replace('127.0.0.1', 'localhost')}/moved`, { proxy })).toMatchObject({
    url: '/new',
  });
  expect(asked).toEqual([expect.stringContaining('localhost'), expect.stringContaining('localhost')]);
});
