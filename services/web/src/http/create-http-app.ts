import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { Failure } from '#libs/contracts';
import { Health, type ServiceDefinition } from '#libs/runtime/service';
import { Gate } from '../access/gate.service.js';
import { MediaDelivery } from '../media/media-delivery.service.js';
import { measureReply } from '../probes/metrics.js';
import { ChangesInHand } from './changes-in-hand.js';
import { HttpSettings } from './http.settings.js';
import { ProblemFilter, refuseUnreadable, sendProblem } from './problem.filter.js';
import { RouteTable } from './route-table.js';
import { RouteInterceptor } from './route.interceptor.js';
import { withoutSubPath } from './sub-path.js';

/** An id of 200 characters, each percent-encoded at its longest. */
const LONGEST_PATH_PARAMETER = 2_400;

export const createHttpApp: NonNullable<ServiceDefinition['createHttpApp']> = async (root, options, env) => {
  const { trustedProxies, subPath } = new HttpSettings(env);
  const adapter = new FastifyAdapter({
    trustProxy: trustedProxies.length > 0 && trustedProxies,
    rewriteUrl: ({ url = '/' }) => withoutSubPath(url, subPath),
    routerOptions: { maxParamLength: LONGEST_PATH_PARAMETER },
    // A paused player would otherwise hold up shutdown for as long as it liked.
    forceCloseConnections: true,
    clientErrorHandler: refuseUnreadable,
    frameworkErrors: (error: Error, _request: unknown, reply: FastifyReply) =>
      sendProblem(reply, new Failure('invalid_request', 'The address is not well formed.', { cause: error })),
  });
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    ...options,
    bodyParser: false,
  });
  app.useGlobalFilters(new ProblemFilter());
  app.useGlobalInterceptors(app.get(RouteInterceptor));

  const [server, table, gate] = [app.getHttpAdapter().getInstance(), app.get(RouteTable), app.get(Gate)];
  server.addHook('onRoute', (route) => table.add(route));
  const changes = app.get(ChangesInHand);
  const { outages } = app.get(Health);
  const headers = securityHeaders(app.get(MediaDelivery).origins);
  server.addHook('onRequest', async (request, reply) => {
    reply.headers(headers);
    if (request.routeOptions.config.route?.cors) reply.header('access-control-allow-origin', '*');
    await outages.guard(gate.admit(request));
    changes.watch(reply);
  });
  server.addHook('onResponse', measureReply);
  // Bodies are left unread here: each route's declaration says how much to take, and in what form.
  server.removeAllContentTypeParsers();
  server.addContentTypeParser('*', (_request, _payload, done) => done(null));
  return app;
};

/** What every reply starts with. `mediaOrigins` are the only other hosts that a page may load from. */
function securityHeaders(mediaOrigins: readonly string[]): Record<string, string> {
  const policy = [
    "default-src 'self'",
    "img-src 'self' data: blob:",
    ["media-src 'self' blob:", ...mediaOrigins].join(' '),
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ];
  return {
    'content-security-policy': policy.join('; '),
    'x-content-type-options': 'nosniff',
    'x-frame-options': 'DENY',
    'referrer-policy': 'same-origin',
    // Most replies depend on who asks, so a shared cache must keep none unless its route says so.
    'cache-control': 'no-store',
  };
}
