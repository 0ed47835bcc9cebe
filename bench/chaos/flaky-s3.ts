import { type IncomingMessage, request as forward, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import { listenOnLoopback } from '../harness/loopback.js';

/** `forget` does what was asked and then says that it failed. `cut` hangs up in the middle of its reply. */
export const MISDEEDS = ['refuse', 'forget', 'cut'] as const;
export type Misdeed = (typeof MISDEEDS)[number] | 'full';

type Choice = Misdeed | undefined;

/**
 * Stands before an S3 server, and fails whichever requests `choose` picks. Each waits until it has chosen.
 * Resolves to an endpoint with keys.
 */
export async function flakyS3(
  endpoint: string,
  choose: (request: IncomingMessage) => Choice | Promise<Choice>,
) {
  const { hostname: host, port, username, password } = new URL(endpoint);
  const server = await listenOnLoopback((request, response) => {
    void Promise.resolve(choose(request)).then((misdeed) => answer(request, response, misdeed));
  });
  function answer(request: IncomingMessage, response: ServerResponse, misdeed: Choice): void {
    if (misdeed === 'refuse') return fail(request, response, 503, 'SlowDown');
    if (misdeed === 'full') return fail(request, response, 507, 'XMinioStorageFull');

    const { method, url: path, headers } = request;
    const upstream = forward({ host, port, method, path, headers }, (reply) => {
      if (misdeed === 'forget') return fail(reply, response, 500, 'InternalError');
      response.writeHead(reply.statusCode ?? 502, reply.headers);
      if (misdeed !== 'cut') return void pipeline(reply, response, () => undefined);
      const hangUp = () => response.destroy();
      reply.on('error', hangUp).on('end', hangUp);
      reply.once('data', (piece: Buffer) => response.write(piece.subarray(0, piece.length / 2), hangUp));
    });
    upstream.on('error', () => response.destroy());
    response.on('close', () => upstream.destroy());
    request.pipe(upstream);
  }
  return { ...server, endpoint: server.url.replace('//', `//${username}:${password}@`) };
}

function fail(unread: IncomingMessage, response: ServerResponse, status: number, code: string): void {
  const body = `<Error><Code>${code}</Code><Message>${code}</Message></Error>`;
  unread
    .resume()
    .on('end', () => response.writeHead(status, { 'content-type': 'application/xml' }).end(body));
}
