import type { OnApplicationShutdown } from '@nestjs/common';
import { ErrorCode, Events, type JetStreamClient, type JetStreamManager, type NatsConnection } from 'nats';
import type { z } from 'zod';
import {
  type Call,
  type Event,
  Failure,
  type InputOf,
  type Job,
  type Lane,
  type PayloadOf,
  Problem,
  type Signal,
} from '#libs/contracts';
import { errorCode, log, withDeadline } from '#libs/runtime';
import { Tracer } from '#libs/runtime/service';
import { connectToNats } from './connection.js';
import { afterRivals } from './contention.js';
import { envelope, type Envelope } from './envelope.js';
import type { NatsSettings } from './nats.settings.js';
import { declareTopology, jobsOfRequest, requestOf, shortName, WORK_STREAM } from './topology.js';
import { decodeJson, PROBLEM_HEADER, traceHeaders } from './wire.js';

const CALL_TIMEOUT_MS = 15_000;

/** The sending side of the transport. */
export class Broker implements OnApplicationShutdown {
  readonly jetStream: JetStreamClient;
  private connected = true;
  private readonly reconnectListeners: (() => void)[] = [];

  private constructor(
    readonly connection: NatsConnection,
    readonly manager: JetStreamManager,
    readonly settings: NatsSettings,
    readonly tracer: Tracer,
  ) {
    this.jetStream = connection.jetstream();
    void this.watchConnection();
  }

  static async connect(settings: NatsSettings, name: string, tracer = new Tracer(name)): Promise<Broker> {
    const connection = await connectToNats(settings, name);
    return new Broker(connection, await connection.jetstreamManager({ checkAPI: false }), settings, tracer);
  }

  /** Resolves once the broker has stored the job or event. */
  publish<M extends Job | Event>(message: M, input: InputOf<M>, lane?: Lane): Promise<void> {
    return this.send(envelope(message, input, lane));
  }

  async send({ subject, body, id }: Envelope): Promise<void> {
    await this.tracer.within(
      { operation: 'send', subject: shortName(subject), requestId: requestOf(subject) },
      () => afterRivals(() => this.jetStream.publish(subject, body, { msgID: id, headers: traceHeaders() })),
    );
  }

  /** Asks a service. What its handler refused comes back as the same Failure. */
  async call<S extends z.ZodType, R extends z.ZodType>(
    call: Call<S, R>,
    input: z.input<S>,
    { timeoutMs = call.timeoutMs ?? CALL_TIMEOUT_MS } = {},
  ): Promise<z.output<R>> {
    const reply = await this.connection
      .request(call.subject, JSON.stringify(input), { timeout: timeoutMs, headers: traceHeaders() })
      .catch((cause: unknown) => {
        if (errorCode(cause) === ErrorCode.MaxPayloadExceeded) {
          throw new Failure('too_large', 'The request is larger than one message may be.', { cause });
        }
        throw new Failure('unavailable', `The ${call.service} service is not answering. Try again shortly.`, {
          cause,
        });
      });
    if (!reply.headers?.has(PROBLEM_HEADER)) return call.reply.parse(decodeJson(reply.data));
    const { code, detail } = Problem.parse(decodeJson(reply.data));
    throw new Failure(code, detail);
  }

  signal<S extends Signal>(signal: S, input: InputOf<S>): void {
    if (!this.connection.isClosed()) this.connection.publish(signal.subject, JSON.stringify(input));
  }

  /**
   * Hears a signal or an event in this process, from now until the returned function is called.
   * A handler method hears it once per service instead.
   */
  listen<S extends z.ZodType>(
    message: Signal<S> | Event<S>,
    listener: (payload: PayloadOf<Signal<S>>) => void,
  ): () => void {
    const subscription = this.connection.subscribe(message.subject, {
      callback: (error, { data }) => {
        try {
          if (error) throw error;
          listener(message.schema.parse(decodeJson(data)));
        } catch (err) {
          log.warn({ err, subject: message.subject }, 'listener failed');
        }
      },
    });
    return () => subscription.unsubscribe();
  }

  declareTopology(): Promise<void> {
    return declareTopology(this.manager, this.settings);
  }

  /** A stage publishes the next job before it acks its own, so a live request always has one. */
  async holdsWorkFor(requestId: string): Promise<boolean> {
    const { state } = await this.manager.streams.info(WORK_STREAM, {
      subjects_filter: jobsOfRequest(requestId),
    });
    return Object.keys(state.subjects ?? {}).length > 0;
  }

  onReconnect(listener: () => void): void {
    this.reconnectListeners.push(listener);
  }

  assertConnected(): void {
    if (!this.connected) throw new Error('Not connected to NATS.');
  }

  async ping(): Promise<void> {
    this.assertConnected();
    await this.connection.flush();
  }

  async close(): Promise<void> {
    await withDeadline(this.ping(), 2_000, 'NATS').catch(() => undefined);
    await this.connection.close();
    await this.tracer.close();
  }

  onApplicationShutdown(): Promise<void> {
    return this.close();
  }

  private async watchConnection(): Promise<void> {
    for await (const { type } of this.connection.status()) {
      if (type === Events.Disconnect) {
        this.connected = false;
        log.warn('lost the connection to NATS');
      } else if (type === Events.Reconnect) {
        this.connected = true;
        log.info('connected to NATS again');
        for (const listener of this.reconnectListeners) listener();
      }
    }
  }
}
