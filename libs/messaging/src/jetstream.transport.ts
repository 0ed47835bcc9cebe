import { setMaxListeners } from 'node:events';
import { type CustomTransportStrategy, Server } from '@nestjs/microservices';
import { lastValueFrom } from 'rxjs';
import { type Message, MESSAGES, QUEUES, type ServiceName } from '#libs/contracts';
import type { ProcessSettings } from '#libs/runtime';
import { Outages } from '#libs/runtime/service';
import type { Broker } from './broker.js';
import { Claims } from './claims.js';
import { Delivery, type DeliveryContext, type Handler } from './delivery.js';
import { Puller } from './puller.js';
import { Pulse } from './pulse.js';
import { Responder } from './responder.js';
import { EVENT_STREAM, type Pool, poolsOf } from './topology.js';

const DEFAULT_SLOTS = 4;

/** How many messages of each pool a process works on at once. */
export type Slots = Partial<Record<Pool['name'], number>>;

export interface TransportOptions {
  readonly service: ServiceName;
  readonly broker: Broker;
  readonly process: ProcessSettings;
  readonly slots?: Slots;
  readonly outages?: Outages;
}

/**
 * Delivers to plain `@EventPattern` and `@MessagePattern` methods, at least once.
 * Nest's own NATS transport delivers at most once, and keeps nothing while a service is down.
 */
export class JetStreamTransport extends Server implements CustomTransportStrategy {
  override readonly propagatesEventHandlerErrors = true;
  private readonly shutdown = new AbortController();
  private readonly responder: Responder;
  private readonly pullers: Puller[];
  private readonly pulse: Pulse;
  private closing?: Promise<void>;

  constructor(private readonly options: TransportOptions) {
    super();
    const { service, broker, process, slots = {}, outages = new Outages() } = options;
    setMaxListeners(0, this.shutdown.signal);
    this.pulse = new Pulse(broker, { name: process.workerName, service });
    const context: DeliveryContext = {
      broker,
      process,
      pulse: this.pulse,
      claims: new Claims(broker),
      shutdown: this.shutdown.signal,
      handlerFor: (subject) => this.handlerFor(subject),
    };
    this.responder = new Responder(broker, service, outages);
    this.pullers = poolsOf(service).map(
      (pool) =>
        new Puller(broker, pool, slots[pool.name] ?? DEFAULT_SLOTS, (message) =>
          new Delivery(message, context).settle(),
        ),
    );
  }

  async listen(ready: (error?: unknown) => void): Promise<void> {
    const faults = this.wiringFaults();
    if (faults.length > 0) return ready(new Error(faults.join('\n')));

    for (const definition of MESSAGES.values()) {
      const handler = this.handlerFor(definition.subject);
      if (handler && (definition.kind === 'call' || definition.kind === 'signal')) {
        this.responder.serve(definition, (payload) => handler(payload, { signal: this.shutdown.signal }));
      }
    }
    for (const puller of this.pullers) puller.start();
    this.pulse.start();
    await this.options.broker.ping().then(() => ready(), ready);
  }

  /** Takes no more work, lets running jobs finish within the drain time, and hands the rest back. */
  close(): Promise<void> {
    this.closing ??= this.drain();
    return this.closing;
  }

  assertWorking(): void {
    if (this.closing) throw new Error('Draining.');
    const fault = this.pullers.find((puller) => puller.fault)?.fault;
    if (fault) throw new Error(fault);
  }

  on(): never {
    throw new Error('This transport has no events. Inject the Broker.');
  }

  unwrap(): never {
    throw new Error('This transport keeps its connection to itself. Inject the Broker.');
  }

  private async drain(): Promise<void> {
    const timeUp = setTimeout(
      () => this.shutdown.abort(new Error('The service is stopping.')),
      this.options.broker.settings.drainSeconds * 1000,
    );
    await Promise.all([this.responder.drain(), ...this.pullers.map((puller) => puller.drain())]);
    clearTimeout(timeUp);
    this.pulse.stop();
  }

  private handlerFor(subject: string): Handler | undefined {
    const handler = this.getHandlers().get(subject);
    if (!handler) return undefined;
    return async (payload, work) =>
      lastValueFrom<unknown, undefined>(this.transformToObservable(await handler(payload, work)), {
        defaultValue: undefined,
      });
  }

  /** A message that nobody would handle stops start-up, rather than piling up unseen. */
  private wiringFaults(): string[] {
    const { service } = this.options;
    const handled = [...this.getHandlers().keys()];
    const hearsEvents = poolsOf(service).some((pool) => pool.consumers[0]?.stream === EVENT_STREAM);
    return [
      ...[...MESSAGES.values()]
        .filter((definition) => ownerOf(definition) === service && !handled.includes(definition.subject))
        .map(({ subject }) => `${service} has no handler for ${subject}.`),
      ...handled
        .filter((subject) => !MESSAGES.has(subject))
        .map((subject) => `${service} handles ${subject}, which no contract defines.`),
      ...handled
        .filter((subject) => MESSAGES.get(subject)?.kind === 'event' && !hearsEvents)
        .map((subject) => `${service} handles ${subject}, but the topology gives it no events.`),
    ];
  }
}

function ownerOf(definition: Message): ServiceName | undefined {
  if (definition.kind === 'job') return QUEUES[definition.queue];
  return definition.kind === 'call' ? definition.service : undefined;
}
