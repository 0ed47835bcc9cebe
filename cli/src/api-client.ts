import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { z } from 'zod';
import { Failure, Problem } from '#libs/contracts';
import { describeError, type Environment, loadSettings } from '#libs/runtime';
import { ClientSettings } from './client.settings.js';
import { DataFolder } from './stack/data-folder.js';

export interface ApiRequest {
  /** Undefined values are left out. */
  readonly query?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** A stream is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string | number>>;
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
    const parsed = reply.safeParse(jsonIn(await text(await this.open(method, path, request))));
    if (parsed.success) return parsed.data;
    throw new Error(`${this.url} did not answer as this version of Reprise would.`, { cause: parsed.error });
  }

  /** The body of a successful reply, as a stream. */
  open(method: string, path: string, request: ApiRequest = {}): Promise<IncomingMessage> {
    return this.receive(method, `/api/v1${path}`, request);
  }

  /** A video's file, from this server and never by a redirect, whatever host its address names. */
  download(url: string): Promise<IncomingMessage> {
    return this.receive('GET', new URL(url).pathname, { query: { download: true } });
  }

  private async receive(method: string, path: string, request: ApiRequest): Promise<IncomingMessage> {
    const response = await this.exchange(method, path, request);
    const status = response.statusCode ?? 0;
    if (status < 300) return response;

    const problem = Problem.safeParse(jsonIn(await text(response))).data;
    if (!problem) throw new Error(`${this.url} answered ${status} ${response.statusMessage}.`);
    const advice = problem.code === 'unauthorized' ? ' Check REPRISE_KEY.' : '';
    throw new Failure(problem.code, problem.detail + advice);
  }

  // Not fetch: it gives up on a reply after five minutes, which a large upload can take.
  private exchange(method: string, path: string, { query = {}, body, headers }: ApiRequest) {
    const url = new URL(this.url + path);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    const type = body instanceof Readable ? 'application/octet-stream' : 'application/json';
    const request = (url.protocol === 'https:' ? https : http).request(url, {
      method,
      headers: {
        ...(this.key && { authorization: `Bearer ${this.key}` }),
        ...(body !== undefined && { 'content-type': type }),
        ...headers,
      },
    });

    return new Promise<IncomingMessage>((resolve, reject) => {
      request.on('response', resolve).on('error', (cause) => {
        reject(new Failure('unavailable', `Cannot reach ${this.url}: ${describeError(cause)}.`, { cause }));
      });
      if (!(body instanceof Readable)) return void request.end(JSON.stringify(body));
      body.on('error', (error) => {
        reject(error);
        request.destroy();
      });
      body.pipe(request);
    });
  }
}

function jsonIn(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}
