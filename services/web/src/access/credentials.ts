import { parse, serialize } from 'cookie';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '#libs/contracts';
import type { HttpSettings } from '../http/http.settings.js';

const KeyQuery = z.object({ key: z.string().min(1) });

/** `X-Authentication` is how Patchwork's clients send theirs. */
export function keyInHeaders({ headers }: FastifyRequest): string | undefined {
  const bearer = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
  return bearer ?? (headers['x-authentication']?.toString() || undefined);
}

export function keyInQuery({ query }: FastifyRequest): string | undefined {
  return KeyQuery.safeParse(query).data?.key;
}

/** Browsers share cookies between a host's ports and paths, and two archives may run side by side. */
function cookieName({ port }: FastifyRequest, { subPath }: HttpSettings): string {
  return `reprise_session${port ? `_${port}` : ''}${subPath.replace(/\W/g, '_')}`;
}

export function sessionToken(request: FastifyRequest, http: HttpSettings): string | undefined {
  return parse(request.headers.cookie ?? '')[cookieName(request, http)];
}

export function sessionCookie(
  { request, origin }: { request: FastifyRequest; origin: string },
  http: HttpSettings,
  token: string,
  maxAge: number,
): string {
  // A request that came without the sub-path may be from a browser that goes without it too.
  const path = request.originalUrl === request.url ? '/' : http.subPath;
  const secure = (request.headers.origin ?? origin).startsWith('https:');
  return serialize(cookieName(request, http), token, {
    httpOnly: true,
    sameSite: 'lax',
    path,
    maxAge,
    secure,
  });
}

/** A browser attaches the cookie whichever page asks, so a change must come from a page of our own. */
export function assertSameOrigin({ headers, host }: FastifyRequest, publicUrl: string | undefined): void {
  const { origin = '', 'sec-fetch-site': site } = headers;
  // Browsers send Sec-Fetch-Site only over HTTPS and to localhost.
  const isOurs = site
    ? site === 'same-origin'
    : origin === URL.parse(publicUrl ?? '')?.origin || URL.parse(origin)?.host === host;
  if (isOurs) return;
  throw new Failure(
    'forbidden',
    "A signed-in change must come from this archive's own pages. Programs send Authorization: Bearer KEY.",
  );
}
