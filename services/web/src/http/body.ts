import { buffer } from 'node:stream/consumers';
import type { FastifyRequest } from 'fastify';
import { Failure } from '#libs/contracts';
import type { Route } from './route.js';

const DEFAULT_BODY_LIMIT = 64 * 1024;
const BODY_PATIENCE_MS = 30_000;

/** A request's body, refused as soon as it is known to pass the limit. */
export async function* limitBytes(
  { raw, headers }: FastifyRequest,
  limit: number,
  advice = '',
): AsyncGenerator<Buffer> {
  const tooLarge = () =>
    new Failure('too_large', `The body is over the limit of ${limit.toLocaleString('en')} bytes.${advice}`);
  if (Number(headers['content-length']) > limit) throw tooLarge();

  // Destroying the request would take the connection, and so the refusal, with it.
  const pieces: AsyncIterable<Buffer> = raw.iterator({ destroyOnReturn: false });
  let size = 0;
  try {
    for await (const piece of pieces) {
      size += piece.length;
      if (size > limit) break;
      yield piece;
    }
  } catch (cause) {
    throw new Failure('invalid_request', 'The body broke off before its end.', { cause });
  }
  if (size > limit) throw tooLarge();
}

/** A sender that trickles is cut off, since some of these routes need no key. */
export function readBody(request: FastifyRequest, limit = DEFAULT_BODY_LIMIT): Promise<Buffer> {
  const timeUp = setTimeout(() => request.raw.destroy(), BODY_PATIENCE_MS);
  return buffer(limitBytes(request, limit)).finally(() => clearTimeout(timeUp));
}

/** Goes by the content, as `curl -d` labels JSON a form. */
export async function decodeBody(request: FastifyRequest, route: Route): Promise<unknown> {
  const text = new TextDecoder().decode(await readBody(request, route.bodyLimit)).trim();
  if (text === '') return {};
  if (route.form && !text.startsWith('{')) return Object.fromEntries(new URLSearchParams(text));
  return parseJson(text);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Failure('invalid_request', 'The body is not JSON.', { cause });
  }
}
