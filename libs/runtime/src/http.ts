import http, {
  type Agent,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type RequestOptions,
} from 'node:http';
import https from 'node:https';
import { unescape } from 'node:querystring';
import { pipeline, Readable, type Writable } from 'node:stream';
import { constants, createGunzip } from 'node:zlib';
import redirecting from 'follow-redirects';
import type { z } from 'zod';
import { describeError, errorCode } from './errors.js';

// All outgoing HTTP. Node's fetch takes no SOCKS proxy, and gives up on a large upload after five minutes.

export interface HttpRequest {
  readonly method?: string;
  /** Undefined values are left out. */
  readonly query?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly headers?: Readonly<Record<string, string | number>>;
  readonly body?: string | Readable;
  /** True by default. */
  readonly followsRedirects?: boolean;
  /** As REPRISE_PROXY names one. */
  readonly proxy?: string;
  readonly signal?: AbortSignal;
}

export interface HttpLimits {
  /** For the whole exchange. */
  readonly timeoutMs?: number;
  /** With 0, the body is not read. */
  readonly mostBytes?: number;
}

export interface HttpReply {
  readonly ok: boolean;
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly text: string;
  /** The body as this schema reads it, or undefined if it is anything else. */
  json<S extends z.ZodType>(schema: S): z.output<S> | undefined;
}

/** No whole reply came. The message is a short reason. It never holds the address, which may hold a key. */
export class NoReply extends Error {
  override readonly name = 'NoReply';
}

/** One exchange, bounded in time and size. A reply of any status resolves. */
export async function fetchReply(
  address: URL | string,
  options: HttpRequest & HttpLimits = {},
): Promise<HttpReply> {
  const { timeoutMs = 20_000, mostBytes = 4e6, signal } = options;
  const timeUp = AbortSignal.timeout(timeoutMs);
  try {
    const response = await openReply(address, {
      ...options,
      headers: { 'accept-encoding': 'gzip', ...options.headers },
      signal: signal ? AbortSignal.any([signal, timeUp]) : timeUp,
    });
    return await readReply(response, mostBytes);
  } catch (cause) {
    signal?.throwIfAborted();
    throw timeUp.aborted ? new NoReply(`no answer within ${timeoutMs / 1000} s`) : asNoReply(cause);
  }
}

/** Resolves once the reply has begun, for a caller that streams it. */
export async function openReply(address: URL | string, options: HttpRequest = {}): Promise<IncomingMessage> {
  const { method = 'GET', query = {}, headers, body, followsRedirects = true, proxy, signal } = options;
  const url = new URL(address);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  const auth = url.username || url.password ? unescape(`${url.username}:${url.password}`) : undefined;
  url.username = url.password = '';

  const agents = proxy ? await agentsFor(proxy) : undefined;
  const scheme = url.protocol === 'https:' ? 'https' : 'http';
  const sent = {
    'user-agent': 'Reprise',
    ...(typeof body === 'string' && { 'content-length': Buffer.byteLength(body) }),
    ...headers,
  };
  const settings = { method, auth, signal, headers: sent, agent: agents?.[scheme] };
  // A redirect may change the scheme, and with it the agent.
  const redirected: RequestOptions & { agents?: object } = { ...settings, agents };
  const request: Writable = followsRedirects
    ? redirecting[scheme].request(url, redirected)
    : { http, https }[scheme].request(url, settings);

  return new Promise((resolve, reject) => {
    request.on('response', resolve).on('error', (cause) => reject(asNoReply(cause)));
    if (!(body instanceof Readable)) return void request.end(body);
    body.on('error', (error) => {
      reject(error);
      request.destroy();
    });
    body.pipe(request);
  });
}

export async function readReply(response: IncomingMessage, mostBytes = Infinity): Promise<HttpReply> {
  const { statusCode: status = 0, headers } = response;
  const pieces: Buffer[] = [];
  let size = 0;
  if (mostBytes === 0) response.destroy();
  for await (const piece of mostBytes === 0 ? [] : bodyOf(response)) {
    if ((size += piece.length) > mostBytes) throw new NoReply(`a reply of over ${mostBytes} bytes`);
    pieces.push(piece);
  }
  const text = Buffer.concat(pieces).toString();
  return {
    ok: status >= 200 && status < 300,
    status,
    headers,
    text,
    json: (schema) => schema.safeParse(jsonIn(text)).data,
  };
}

function bodyOf(response: IncomingMessage): AsyncIterable<Buffer> {
  if (response.headers['content-encoding'] !== 'gzip') return response;
  // A 304 may name an encoding and have no body. A fault of either stream reaches whoever reads the last.
  return pipeline(response, createGunzip({ finishFlush: constants.Z_SYNC_FLUSH }), () => undefined);
}

/** Loaded only by those who use a proxy. */
async function agentsFor(proxy: string): Promise<{ http: Agent; https: Agent }> {
  if (proxy.startsWith('socks')) {
    const { SocksProxyAgent } = await import('socks-proxy-agent');
    // As in yt-dlp, a SOCKS5 proxy looks the names up too.
    const agent = new SocksProxyAgent(
      proxy.replace(/^socks5a?:/, 'socks5h:').replace(/^socks4h:/, 'socks4a:'),
    );
    return { http: agent, https: agent };
  }
  const { HttpProxyAgent } = await import('http-proxy-agent');
  const { HttpsProxyAgent } = await import('https-proxy-agent');
  return { http: new HttpProxyAgent(proxy), https: new HttpsProxyAgent(proxy) };
}

function asNoReply(cause: unknown): NoReply {
  return cause instanceof NoReply ? cause : new NoReply(errorCode(cause) ?? describeError(cause), { cause });
}

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
