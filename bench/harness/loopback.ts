import { once } from 'node:events';
import { createReadStream, statSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { extname } from 'node:path';
import { pipeline } from 'node:stream';

export interface LoopbackServer extends Disposable {
  readonly url: string;
}

export async function listenOnLoopback(answer: RequestListener): Promise<LoopbackServer> {
  const server = createServer({ requestTimeout: 0 }, answer).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const address = server.address();
  return {
    url: `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}`,
    [Symbol.dispose]: () => server.close().closeAllConnections(),
  };
}

/** Serves each video file at `/{its index}.{its extension}`. */
export function serveVideos(paths: readonly (string | undefined)[]): Promise<LoopbackServer> {
  return listenOnLoopback((request, response) => {
    const path = paths[Number.parseInt(request.url?.slice(1) ?? '')];
    if (!path) return void response.writeHead(404).end();
    response.writeHead(200, {
      'content-type': `video/${extname(path).slice(1)}`,
      'content-length': statSync(path).size,
    });
    pipeline(createReadStream(path), response, () => undefined);
  });
}
