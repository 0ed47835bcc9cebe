import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { Health } from '#libs/runtime';

/** Serves `/healthz` and `/readyz` for a service that has no other routes. */
export async function serveProbes(
  health: Health,
  { host, port }: { host: string; port: number },
): Promise<Server> {
  const server = createServer((request, response) => {
    const reply = (status: number, body: unknown) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

    if (request.url === '/healthz') reply(200, { alive: true });
    else if (request.url === '/readyz')
      void health.readiness().then((state) => reply(state.ready ? 200 : 503, state));
    else reply(404, { code: 'not_found' });
  });
  await once(server.listen(port, host), 'listening');
  return server;
}
