import type { z } from 'zod';

export const SERVICES = ['intake', 'download', 'transcode', 'storage', 'catalog', 'web'] as const;
export type ServiceName = (typeof SERVICES)[number];

/** Each queue of jobs, and the service that works it. Encoding has its own, so light work never waits behind it. */
export const QUEUES = {
  intake: 'intake',
  download: 'download',
  listing: 'download',
  record: 'download',
  transcode: 'transcode',
  encode: 'transcode',
  storage: 'storage',
  catalog: 'catalog',
} as const satisfies Record<string, ServiceName>;
export type Queue = keyof typeof QUEUES;

interface Definition<Kind extends string, Schema extends z.ZodType> {
  readonly kind: Kind;
  readonly subject: string;
  readonly summary: string;
  readonly schema: Schema;
}

/** Work for one worker. Durable, and delivered at least once. */
export interface Job<Schema extends z.ZodType = z.ZodType> extends Definition<'job', Schema> {
  readonly queue: Queue;
  /** Comes from outside. Its handler is given the text as it came, and tells the sender what is wrong with it. */
  readonly unparsed?: true;
  /** Its handler runs even once its attempt is called off, with an aborted signal, to undo what a dead worker began. */
  readonly tidiesUp?: true;
}

/** A public fact. Durable, and delivered at least once to each service that handles it. */
export type Event<Schema extends z.ZodType = z.ZodType> = Definition<'event', Schema>;

/** Passing news, such as progress. Lost if nobody is listening. */
export type Signal<Schema extends z.ZodType = z.ZodType> = Definition<'signal', Schema>;

/** A question to one replica of a service. */
export interface Call<
  Schema extends z.ZodType = z.ZodType,
  Reply extends z.ZodType = z.ZodType,
> extends Definition<'call', Schema> {
  readonly service: ServiceName;
  readonly reply: Reply;
  /** For a call that takes longer than most. */
  readonly timeoutMs?: number;
}

export type Message = Job | Event | Signal | Call;

/** What a handler receives. */
export type PayloadOf<M extends Message> = z.output<M['schema']>;
/** What a sender gives: fields with defaults may be left out. */
export type InputOf<M extends Message> = z.input<M['schema']>;
export type ReplyOf<C extends Call> = z.output<C['reply']>;

export function job<S extends z.ZodType>(queue: Queue, name: string, summary: string, schema: S): Job<S> {
  return { kind: 'job', subject: `reprise.work.${queue}.${name}`, queue, summary, schema };
}

export function event<S extends z.ZodType>(name: string, summary: string, schema: S): Event<S> {
  return { kind: 'event', subject: `reprise.event.${name}`, summary, schema };
}

export function signal<S extends z.ZodType>(name: string, summary: string, schema: S): Signal<S> {
  return { kind: 'signal', subject: `reprise.signal.${name}`, summary, schema };
}

export function call<S extends z.ZodType, R extends z.ZodType>(
  service: ServiceName,
  name: string,
  summary: string,
  schema: S,
  reply: R,
): Call<S, R> {
  return { kind: 'call', subject: `reprise.call.${service}.${name}`, service, summary, schema, reply };
}
