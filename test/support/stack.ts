import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import pg from 'pg';
import { Receipt, RequestView } from '#libs/contracts';
import { Broker, NatsSettings } from '#libs/messaging';
import { ArchiveSettings, Bucket, StagingSettings } from '#libs/object-store';
import { type StackOptions, TrialStack } from '../../bench/harness/trial-stack.js';
import { until } from './until.js';

export { until };

const SHORT_DELAYS = { REPRISE_REDELIVERY_DELAY_SECONDS: '0.05', REPRISE_DRAIN_SECONDS: '0' };
const AT_REST = ['archived', 'failed', 'cancelled', 'parked', 'waiting'];

interface ApiOptions {
  method?: string;
  /** Text and bytes are sent as they are, and anything else as JSON. */
  body?: unknown;
  /** The admin's by default. Null sends none. */
  key?: string | null;
  headers?: Record<string, string>;
}

/** A running stack, with a way into each of its parts. */
export class Stack extends TrialStack {
  broker: Broker;
  stagingBucket: Bucket;
  archiveBucket: Bucket;

  override async start(changes?: StackOptions) {
    await this.broker?.close();
    await super.start(changes);
    this.broker = await Broker.connect(new NatsSettings(this.env), 'test');
    this.stagingBucket = await new Bucket(new StagingSettings(this.env).address).open();
    this.archiveBucket = await new Bucket(new ArchiveSettings(this.env).address).open();
    return this;
  }

  /** `path` starts at the site's root. The reply's `body` is parsed if it is JSON, and is text otherwise. */
  async api(path: string, { body, method, key = this.adminKey, headers }: ApiOptions = {}) {
    const isJson = body !== undefined && typeof body !== 'string' && !ArrayBuffer.isView(body);
    const response = await fetch(new URL(path, this.url), {
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      redirect: 'manual',
      headers: {
        ...(key && { authorization: `Bearer ${key}` }),
        ...(isJson && { 'content-type': 'application/json' }),
        ...headers,
      },
      body: isJson ? JSON.stringify(body) : body,
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const parses = bytes.length > 0 && /json/.test(response.headers.get('content-type') ?? '');
    const text = bytes.toString();
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: parses ? JSON.parse(text) : text,
    };
  }

  /** Resolves to the rows. Name tables with their schema, as in `intake.requests`. */
  async sql(query: string, values: unknown[] = []) {
    const client = new pg.Client(this.env.REPRISE_DATABASE_URL);
    await client.connect();
    return (await client.query(query, values).finally(() => client.end())).rows;
  }

  /** Asks for an address or uploads a file. `wishes` are `{profile, force, options}`. */
  submit(
    source: string,
    { options, ...wishes }: { profile?: string; force?: boolean; options?: object } = {},
  ) {
    if (/^https?:/.test(source))
      return this.client.post('/requests', Receipt, { url: source, ...wishes, options });
    return this.client.send('POST', '/uploads', Receipt, {
      query: { name: basename(source), ...wishes, ...options },
      headers: { 'content-length': statSync(source).size },
      body: createReadStream(source),
    });
  }

  /** Resolves to the request once it is in one of these states: by default, any in which no work is going on. */
  settled(id: string, states = AT_REST) {
    return until(async () => {
      const request = await this.client.get(`/requests/${id}`, RequestView);
      if (states.includes(request.state)) return request;
      throw new Error(`${JSON.stringify(request)}\n${this.logs.slice(-3_000)}`);
    });
  }

  async archive(source: string, wishes?: Parameters<Stack['submit']>[1]) {
    return this.settled((await this.submit(source, wishes)).id);
  }

  /** If it is killed, `up` starts it again on the same port. */
  pidOf(server: 'postgres' | 'nats' | 's3') {
    return this.folder.record().servers[server].pid;
  }

  override async stop() {
    await this.broker?.close();
    await super.stop();
  }
}

export function startStack(options: StackOptions = {}) {
  return new Stack({ ...options, env: { ...SHORT_DELAYS, ...options.env } }).start();
}
