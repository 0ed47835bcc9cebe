import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { z } from 'zod';
import { Failure, Problem } from '#libs/contracts';
import {
  describeError,
  type Environment,
  type HttpRequest,
  loadSettings,
  NoReply,
  openReply,
  readReply,
} from '#libs/runtime';
import { ClientSettings } from './client.settings.js';
import { DataFolder } from './stack/data-folder.js';

export interface ApiRequest extends Pick<HttpRequest, 'query' | 'headers'> {
  /** A stream is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
}

/** Reprise's HTTP API. Paths are under `/api/v1`, and a refusal is thrown as a Failure with its code. */
export class ApiClient {
  constructor(
    readonly url: string,
    private readonly key?: string,
  ) {}

  /** The server that REPRISE_URL names, or else the local stack. */
  static find(env: Environment = process.env): ApiClient {
    const { url, key } = loadSettings(ClientSettings, env);
    if (url) return new ApiClient(url.replace(/\/+$/, ''), key);
    const local = DataFolder.of(env).joiningEnvironment();
    if (!local.REPRISE_URL)
      throw new Error('The local stack runs without web. Set REPRISE_URL to reach one.');
    return new ApiClient(local.REPRISE_URL, key ?? local.REPRISE_KEY);
  }

  get<S extends z.ZodType>(path: string, reply: S, query?: ApiRequest['query']): Promise<z.output<S>> {
    return this.send('GET', path, reply, { query });
  }

  /** Every item of a list that comes in pages. */
  async list<Item>(
    path: string,
    page: z.ZodType<{ items: Item[]; next: string | null }>,
    query?: ApiRequest['query'],
  ): Promise<Item[]> {
    const all: Item[] = [];
    let cursor: string | undefined;
    do {
      const { items, next } = await this.get(path, page, { limit: 200, ...query, cursor });
      all.push(...items);
      cursor = next ?? undefined;
    } while (cursor);
    return all;
  }

  post<S extends z.ZodType>(path: string, reply: S, body?: unknown): Promise<z.output<S>> {
    return this.send('POST', path, reply, { body });
  }

  /** An empty reply is parsed as `undefined`. */
  async send<S extends z.ZodType>(
    method: string,
    path: string,
    reply: S,
    request: ApiRequest = {},
  ): Promise<z.output<S>> {
    const parsed = reply.safeParse(
      (await readReply(await this.open(method, path, request))).json(z.unknown()),
    );
    if (parsed.success) return parsed.data;
    throw new Error(`${this.url} did not answer as this version of Reprise would.`, { cause: parsed.error });
  }

  /** The body of a successful reply, as a stream. */
  open(method: string, path: string, request: ApiRequest = {}): Promise<IncomingMessage> {
    return this.receive(method, `/api/v1${path}`, request);
  }

  /** A video's file, from this server and never by a redirect, whatever host its address names. */
  download(url: string): Promise<IncomingMessage> {
    // What comes before `/media` is the public address's sub-path, which `this.url` has or does without.
    const path = new URL(url).pathname.replace(/^.*(?=\/media(\/[^/]+){4}$)/, '');
    return this.receive('GET', path, { query: { download: true } });
  }

  private async receive(method: string, path: string, request: ApiRequest): Promise<IncomingMessage> {
    const response = await this.exchange(method, path, request);
    const status = response.statusCode ?? 0;
    if (status < 300) return response;

    const problem = (await readReply(response)).json(Problem);
    if (!problem) throw new Error(`${this.url} answered ${status} ${response.statusMessage}.`);
    const advice = problem.code === 'unauthorized' ? ' Check REPRISE_KEY.' : '';
    throw new Failure(problem.code, problem.detail + advice);
  }

  private exchange(
    method: string,
    path: string,
    { query, body, headers }: ApiRequest,
  ): Promise<IncomingMessage> {
    const isStream = body instanceof Readable;
    return openReply(this.url + path, {
      method,
      query,
      headers: {
        ...(this.key && { authorization: `Bearer ${this.key}` }),
        ...(body !== undefined && {
          'content-type': isStream ? 'application/octet-stream' : 'application/json',
        }),
        ...headers,
      },
      body: isStream ? body : JSON.stringify(body),
      followsRedirects: false,
    }).catch((cause: unknown) => {
      if (!(cause instanceof NoReply)) throw cause;
      throw new Failure('unavailable', `Cannot reach ${this.url}: ${describeError(cause.cause)}.`, { cause });
    });
  }
}
