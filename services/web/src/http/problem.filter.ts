import type { Socket } from 'node:net';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Failure } from '#libs/contracts';
import { errorCode, log } from '#libs/runtime';
import { isPatchworkPath } from './route.js';

export const NO_SUCH_ROUTE = 'There is no such route. /api/docs lists them all.';

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(host.switchToHttp().getResponse<FastifyReply>(), error);
  }
}

/** Answers with `application/problem+json`. The cause of an unexpected error goes only to the log. */
export function sendProblem(reply: FastifyReply, error: unknown): void {
  const failure = toFailure(error);
  const problem = failure.toProblem();
  if (failure.code === 'internal') {
    log.error({ err: error, route: reply.request.routeOptions.url }, 'route failed');
  }
  if (failure.code === 'unauthorized') reply.header('www-authenticate', 'Bearer');
  if (failure.retryAt) {
    reply.header('retry-after', Math.max(1, Math.ceil((failure.retryAt.getTime() - Date.now()) / 1000)));
  }
  // Patchwork's userscript ignores the status, and takes any reply without `error` for an archived video.
  const body = isPatchworkPath(reply.request.url) ? { ...problem, error: problem.detail } : problem;
  void reply
    .status(problem.status)
    .header('cache-control', 'no-store')
    .type('application/problem+json')
    .send(JSON.stringify(body));
}

/** For what never became a request, and so has only its socket to be answered on. */
export function refuseUnreadable(error: Error, socket: Socket): void {
  const isTooLong = errorCode(error) === 'HPE_HEADER_OVERFLOW';
  const fault = isTooLong ? 'The address and headers are over 16 KiB.' : 'No whole HTTP request arrived.';
  const body = JSON.stringify(new Failure('invalid_request', fault).toProblem());
  const head = ['HTTP/1.1 400 Bad Request', 'content-type: application/problem+json', 'connection: close'];
  if (socket.writable) socket.write([...head, `content-length: ${body.length}`, '', body].join('\r\n'));
  socket.destroy();
}

function toFailure(error: unknown): Failure {
  if (!(error instanceof HttpException) || error.getStatus() >= 500) return Failure.from(error);
  return error.getStatus() === 404
    ? new Failure('not_found', NO_SUCH_ROUTE)
    : new Failure('invalid_request', error.message);
}
