import type { FastifyReply, FastifyRequest } from 'fastify';
import { timer } from '#libs/runtime/service';

const replySeconds = timer('reprise_http_duration_seconds', 'Time taken to send a whole HTTP reply.', [
  'route',
  'status',
]);

/** By declared route and not by address, which would make a series for each video. */
export function measureReply({ routeOptions }: FastifyRequest, reply: FastifyReply, done: () => void): void {
  const { route } = routeOptions.config;
  const labels = { route: route ? `${route.method} ${route.path}` : 'other', status: reply.statusCode };
  replySeconds.observe(labels, reply.elapsedTime / 1000);
  done();
}
