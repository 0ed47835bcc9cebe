import { parse, serialize } from 'cookie';
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '#libs/contracts';

const KeyQuery = z.object({ key: z.string().min(1) });

/** `X-Authentication` is how Patchwork's clients send theirs. */
export function keyInHeaders({ headers }: FastifyRequest): string | undefined {
  const bearer = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1];
  return bearer ?? (headers['x-authentication']?.toString() || undefined);
}

export function keyInQuery({ query }: FastifyRequest): string | undefined {
  return KeyQuery.safeParse(query).data?.key;
}

/** Browsers share cookies between a host's ports, and two archives may run side by side. */
function cookieName({ port }: FastifyRequest): string {
  return port ? `reprise_session_${port}` : 'reprise_session';
}

export function sessionToken(request: FastifyRequest): string | undefined {
  return parse(request.headers.cookie ?? '')[cookieName(request)];
}

export function sessionCookie(
  { request, origin }: { request: FastifyRequest; origin: string },
  token: string,
  maxAge: number,
): string {
  const secure = (request.headers.origin ?? origin).startsWith('https:');
  return serialize(cookieName(request), token, {
    httpOnly: true,
    sameSite: 'lax',
    path: '/',
    maxAge,
    secure,
  });
}

/** A browser attaches the cookie whichever page asks, so a change must come from a page of our own. */
export function assertSameOrigin({ headers, host }: FastifyRequest, publicUrl: string | undefined): void {
  const { origin = '', 'sec-fetch-site': site } = headers;
  // Browsers send Sec-Fetch-Site only over HTTPS and to localhost.
  const isOurs = site ? site === 'same-origin' : origin === publicUrl || URL.parse(origin)?.host === host;
  if (isOurs) return;
  throw new Failure(
    'forbidden',
    "A signed-in change must come from this archive's own pages. Programs send Authorization: Bearer KEY.",
  );
}
