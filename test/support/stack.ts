import { createReadStream, mkdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import pg from 'pg';
import { type Queue, Receipt, RequestView } from '#libs/contracts';
import { Broker, NatsSettings } from '#libs/messaging';
import { ArchiveSettings, Bucket, StagingSettings } from '#libs/object-store';
import { type StackOptions, TrialStack } from '../../bench/harness/trial-stack.js';
import { Hopeless, until } from './until.js';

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

interface SharedServers {
  postgres: string;
  nats: string;
  s3: string;
  folder: string;
}

/** A running stack, with a way into each of its parts. */
export class Stack extends TrialStack {
  broker: Broker;
  stagingBucket: Bucket;
  archiveBucket: Bucket;
  /** Where its S3 server keeps the buckets. */
  buckets = this.folder.file('buckets');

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
  sql(query: string, values: unknown[] = []) {
    return rowsOf(this.env.REPRISE_DATABASE_URL, query, values);
  }

  /** How many of a queue's jobs are not yet acked. Asks the stream: a consumer's counts lag behind a publish. */
  async jobsIn(queue: Queue) {
    const filter = { subjects_filter: `reprise.work.${queue}.>` };
    const { state } = await this.broker.manager.streams.info('WORK', filter);
    return Object.values(state.subjects ?? {}).reduce((sum, count) => sum + count, 0);
  }

  /** A bucket's objects, as the plain files that they are. */
  bucketFolder(role: 'staging' | 'archive') {
    const Settings = role === 'staging' ? StagingSettings : ArchiveSettings;
    return join(this.buckets, new Settings(this.env).address.bucket);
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
      // Neither ends by itself.
      const Fault = ['failed', 'archived'].includes(request.state) ? Hopeless : Error;
      throw new Fault(`${JSON.stringify(request)}\n${this.logs.slice(-3_000)}`);
    });
  }

  async archive(source: string, wishes?: Parameters<Stack['submit']>[1]) {
    return this.settled((await this.submit(source, wishes)).id);
  }

  /** Of a stack with its own servers. If it is killed, `up` starts it again on the same port. */
  pidOf(server: 'postgres' | 'nats' | 's3') {
    return this.folder.record().servers[server].pid;
  }

  override async stop() {
    await this.broker?.close();
    await super.stop();
  }
}

/**
 * Starts services on a database, a NATS account and two buckets of their own, in the servers that all tests share.
 * A test that harms a server, or is about one, asks for `ownServers`.
 */
export async function startStack({
  ownServers = false,
  ...options
}: StackOptions & { ownServers?: boolean } = {}) {
  const shared: SharedServers = JSON.parse(process.env.SHARED_SERVERS ?? '');
  const env = { ...SHORT_DELAYS, ...(!ownServers && (await takeShare(shared))), ...options.env };
  const stack = new Stack({ ...options, env });
  if (!ownServers) stack.buckets = join(shared.folder, 'buckets');
  return stack.start();
}

async function takeShare({ postgres, nats, s3, folder }: SharedServers) {
  let n = 1;
  // Of the workers that try to make one folder, only one is told that it did.
  while (!mkdirSync(join(folder, `stack${n}`), { recursive: true })) n++;
  const name = `stack${n}`;
  await rowsOf(postgres, `CREATE DATABASE ${name}`);
  return {
    REPRISE_DATABASE_URL: new URL(name, postgres).href,
    REPRISE_NATS_URL: nats.replace('stack0', name),
    REPRISE_S3_ENDPOINT: s3,
    REPRISE_S3_STAGING_BUCKET: `${name}-staging`,
    REPRISE_S3_ARCHIVE_BUCKET: `${name}-archive`,
  };
}

async function rowsOf(database: string | undefined, query: string, values: unknown[] = []) {
  const client = new pg.Client(database);
  await client.connect();
  return (await client.query(query, values).finally(() => client.end())).rows;
}
