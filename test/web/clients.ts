import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Stack } from '../support/stack.js';

/** One new key of each role below admin. */
export async function issueKeys(stack: Stack) {
  const issue = async (role: string) =>
    (await stack.api('/api/v1/keys', { body: { name: `a ${role}`, role } })).body.key;
  return { viewer: await issue('viewer'), queuer: await issue('queuer'), worker: await issue('worker') };
}

/** Resolves to the Cookie header of a browser that has signed in with this key. */
export async function signIn(stack: Stack, key: string) {
  const { headers } = await stack.api('/api/v1/session', { key: null, body: { key } });
  return headers.get('set-cookie')?.split(';')[0] ?? '';
}

/** Collects server-sent events until the stream ends or `close` is called. */
export async function listen(stack: Stack, path: string, key = stack.adminKey) {
  const stop = new AbortController();
  const headers = { authorization: `Bearer ${key}` };
  const response = await fetch(stack.url + path, { headers, signal: stop.signal });
  let received = '';
  const read = async () => {
    for await (const piece of response.body.pipeThrough(new TextDecoderStream())) received += piece;
  };
  return {
    type: response.headers.get('content-type'),
    ended: read().catch(() => undefined),
    close: () => stop.abort(),
    events: () =>
      [...received.matchAll(/^(?:event: (.*)\n)?data: (.*)\n\n/gm)].map(([, name, data]) => ({
        name,
        data: JSON.parse(data),
      })),
  };
}

export interface Call {
  method: string;
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
  at: number;
}

/** A status, with any headers and JSON body. */
type Answer = [number, object?, object?];

/** A loopback server that records each call. A path gives its scripted answers in turn, and then 204. */
export async function startReceiver() {
  const calls: Call[] = [];
  const scripts = new Map<string, Answer[]>();
  const server = createServer((request, response) => {
    const { method, url: path, headers } = request;
    void text(request).then((body) => {
      calls.push({ method, path, headers, body, at: Date.now() });
      const [status, fields, json] = scripts.get(path)?.shift() ?? [204];
      response.writeHead(status, { ...fields }).end(json && JSON.stringify(json));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.address();
  return {
    url: `http://127.0.0.1:${typeof address === 'object' ? address.port : ''}`,
    script: (path: string, ...answers: Answer[]) => scripts.set(path, answers),
    callsTo: (path: string) => calls.filter((call) => call.path === path),
    close: () => server.close().closeAllConnections(),
  };
}
