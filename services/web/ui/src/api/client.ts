import type { Problem } from '#libs/contracts';
import { type Query, withQuery } from './address';
import { ROOT } from './root';
import { plainly } from './wording';

export const API = `${ROOT}/api/v1`;

export class ApiError extends Error {
  override readonly name = 'ApiError';

  /** `status` is 0 where no reply came. `detail` is in the server's words, and `message` in a page's. */
  constructor(
    readonly status: number,
    readonly detail: string,
  ) {
    super(plainly(detail));
  }
}

export const isMissing = (error: Error | null) => error instanceof ApiError && error.status === 404;

export const unreachable = () =>
  new ApiError(0, 'The archive cannot be reached. Check your connection, and that the server is running.');

/** The server checks each reply against its schema, so the site takes the types on trust and ships no parser. */
export function parse<Reply>(json: string): Reply {
  // oxlint-disable-next-line typescript/no-unsafe-return
  return JSON.parse(json || 'null');
}

export function readReply<Reply>(status: number, text: string): Reply {
  if (status < 400) return parse<Reply>(text);
  let detail: string | undefined;
  try {
    detail = parse<Partial<Problem>>(text).detail;
  } catch {
    // A proxy in front of the archive answers in its own way.
  }
  throw new ApiError(status, detail ?? `The server answered with status ${status}.`);
}

async function call<Reply>(
  method: string,
  address: string,
  body?: object,
  options?: RequestInit,
): Promise<Reply> {
  const json = body && { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
  const [status, text] = await fetch(API + address, { method, ...json, ...options })
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => Promise.reject(unreachable()));
  return readReply<Reply>(status, text);
}

/** Paths start after `/api/v1`. A refusal is thrown as an `ApiError`. */
export const api = {
  get: <Reply>(path: string, query?: Query) => call<Reply>('GET', withQuery(path, query)),
  post: <Reply>(path: string, body: object = {}) => call<Reply>('POST', path, body),
  put: <Reply>(path: string, body: object) => call<Reply>('PUT', path, body),
  patch: <Reply>(path: string, body: object, options?: RequestInit) =>
    call<Reply>('PATCH', path, body, options),
  delete: <Reply>(path: string, query?: Query) => call<Reply>('DELETE', withQuery(path, query)),
};
