// Every stream, consumer and bucket, and the subjects that lead to them.
import { AckPolicy, type JetStreamManager, nanos, RetentionPolicy, type StreamConfig } from 'nats';
import {
  type Job,
  Lane,
  PublishRequest,
  type Queue,
  QUEUES,
  type ServiceName,
  SERVICES,
} from '#libs/contracts';
import { DAY_MS } from '#libs/runtime';

export const WORK_STREAM = 'WORK';
const REQUEST_STREAM = 'REQUESTS';
export const EVENT_STREAM = 'EVENTS';
export const DEAD_STREAM = 'DEAD';
export const CLAIMS_BUCKET = 'claims';
/** Running processes of any release must agree on this name. */
export const LOCKS_BUCKET = 'leases';

const STREAMS: (Partial<StreamConfig> & { name: string })[] = [
  { name: WORK_STREAM, subjects: ['reprise.work.>'], retention: RetentionPolicy.Workqueue },
  { name: REQUEST_STREAM, subjects: [PublishRequest.subject], retention: RetentionPolicy.Workqueue },
  { name: EVENT_STREAM, subjects: ['reprise.event.>'], max_age: nanos(7 * DAY_MS) },
  { name: DEAD_STREAM, subjects: ['reprise.dead.>'], max_age: nanos(30 * DAY_MS) },
];

/** Longer than any one attempt at a request. */
const CLAIM_LIFETIME_MS = 7 * DAY_MS;
export const LOCK_LIFETIME_MS = 10_000;
const BUCKET_LIFETIMES_MS = { [CLAIMS_BUCKET]: CLAIM_LIFETIME_MS, [LOCKS_BUCKET]: LOCK_LIFETIME_MS };

/** The services that handle events. Each gets every event once, however many replicas it has. */
const EVENT_LISTENERS: readonly ServiceName[] = ['intake', 'catalog', 'web'];

export interface ConsumerRef {
  readonly stream: string;
  readonly name: string;
  readonly filter: string;
}

/** Consumers that share one pool of slots. An earlier one is always emptied first. */
export interface Pool {
  readonly name: Queue | 'events' | 'requests';
  readonly consumers: readonly ConsumerRef[];
}

/**
 * A job travels on `reprise.work.{queue}.{job}.{lane}.{request}`.
 * The last token lets intake ask whether the broker still holds any work for a request.
 */
export function jobSubject(job: Job, lane: Lane, requestId = '_'): string {
  return `${job.subject}.${lane}.${requestId}`;
}

export function jobsOfRequest(requestId: string): string {
  return `reprise.work.*.*.*.${requestId}`;
}

export function requestOf(subject: string): string | undefined {
  return /^reprise\.work\..*\.([0-9a-f-]{36})$/.exec(subject)?.[1];
}

/** A message's name in metrics and traces, such as `download.video`. */
export function shortName(subject: string): string {
  return definedSubject(subject).replace(/^reprise\.((work|call)\.)?/, '');
}

/** The subject under which a delivered message is defined. */
export function definedSubject(subject: string): string {
  return subject.startsWith('reprise.work.') ? subject.split('.', 4).join('.') : subject;
}

export function deadSubject(subject: string): string {
  return definedSubject(subject).replace(/^reprise\./, 'reprise.dead.');
}

export function poolsOf(service: ServiceName): Pool[] {
  const queues = Object.keys(QUEUES)
    .filter(isQueue)
    .filter((queue) => QUEUES[queue] === service);
  const pools = queues.map((queue): Pool => ({
    name: queue,
    consumers: Lane.options.map((lane) => ({
      stream: WORK_STREAM,
      name: `${queue}-${lane}`,
      filter: `reprise.work.${queue}.*.${lane}.*`,
    })),
  }));
  if (EVENT_LISTENERS.includes(service)) {
    const consumer = { stream: EVENT_STREAM, name: `${service}-events`, filter: 'reprise.event.>' };
    pools.push({ name: 'events', consumers: [consumer] });
  }
  if (service === 'intake') {
    const consumer = { stream: REQUEST_STREAM, name: 'intake-requests', filter: PublishRequest.subject };
    pools.push({ name: 'requests', consumers: [consumer] });
  }
  return pools;
}

export function allConsumers(): ConsumerRef[] {
  return SERVICES.flatMap(poolsOf).flatMap((pool) => pool.consumers);
}

function isQueue(name: string): name is Queue {
  return name in QUEUES;
}

export interface TopologyOptions {
  readonly ackWaitSeconds: number;
  readonly replicas: number;
}

/** Creates what is missing and updates the rest. Safe to run at any time, from any number of processes. */
export async function declareTopology(manager: JetStreamManager, options: TopologyOptions): Promise<void> {
  const existing = new Set<string>();
  for await (const name of manager.streams.names()) existing.add(name);

  const { replicas } = options;
  for (const stream of STREAMS.map((config) => ({ ...config, num_replicas: replicas }))) {
    await (existing.has(stream.name)
      ? manager.streams.update(stream.name, stream)
      : manager.streams.add(stream));
  }
  for (const [name, ttl] of Object.entries(BUCKET_LIFETIMES_MS)) {
    await (existing.has(`KV_${name}`)
      ? manager.streams.update(`KV_${name}`, { num_replicas: replicas })
      : manager.jetstream().views.kv(name, { ttl, replicas }));
  }

  for (const consumer of allConsumers()) {
    await declareConsumer(manager, consumer, options);
  }
}

async function declareConsumer(
  manager: JetStreamManager,
  { stream, name, filter }: ConsumerRef,
  { ackWaitSeconds }: TopologyOptions,
): Promise<void> {
  // No max_deliver: the server would drop a spent message in silence, so the transport counts instead.
  const config = {
    filter_subject: filter,
    ack_wait: nanos(ackWaitSeconds * 1000),
    // Messages waiting out a retry delay count against this, so a small value would stall the queue.
    max_ack_pending: 100_000,
  };
  const exists = await manager.consumers.info(stream, name).then(
    () => true,
    () => false,
  );
  await (exists
    ? manager.consumers.update(stream, name, config)
    : manager.consumers.add(stream, { ...config, durable_name: name, ack_policy: AckPolicy.Explicit }));
}
