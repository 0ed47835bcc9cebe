import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { describeError } from '../errors.js';
import type { Health } from './health.js';
import { METRICS_CONTENT_TYPE, metricsPage } from './metrics.js';

interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string;
}

const json = (status: number, body: unknown): Reply => ({
  status,
  type: 'application/json',
  body: JSON.stringify(body),
});

/** Serves `/healthz`, `/readyz` and `/metrics`, and nothing else. */
export async function serveProbes(
  health: Health,
  { host, port }: { host: string; port: number },
): Promise<Server> {
  const server = createServer((request, response) => {
    void replyTo(request.url?.split('?')[0], health)
      .catch((error: unknown) => json(500, { code: 'internal', detail: describeError(error) }))
      .then(({ status, type, body }) => response.writeHead(status, { 'content-type': type }).end(body));
  });
  await once(server.listen(port, host), 'listening');
  return server;
}

/** For a process whose own port, if it has one, is open to the public. */
export async function serveMetricsPort(
  health: Health,
  host: string,
  port?: number,
): Promise<Server | undefined> {
  if (port === undefined) return undefined;
  return serveProbes(health, { host, port }).catch((cause: unknown) => {
    throw new Error(`Cannot serve metrics: ${describeError(cause)}. Check REPRISE_METRICS_PORT.`, { cause });
  });
}

async function replyTo(path: string | undefined, health: Health): Promise<Reply> {
  if (path === '/healthz') return json(200, { alive: true });
  if (path === '/metrics') return { status: 200, type: METRICS_CONTENT_TYPE, body: await metricsPage() };
  if (path !== '/readyz') return json(404, { code: 'not_found' });
  const readiness = await health.readiness();
  return json(readiness.ready ? 200 : 503, readiness);
}
