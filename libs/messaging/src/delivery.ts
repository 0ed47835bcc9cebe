import type { JsMsg } from 'nats';
import { Failure, MESSAGES, Progress, RecordFailure, type RunningJob, type Ticket } from '#libs/contracts';
import { describeError, log, type ProcessSettings, Scratch, withLogContext } from '#libs/runtime';
import { failSpan } from '#libs/runtime/service';
import type { Broker } from './broker.js';
import type { Claims } from './claims.js';
import { sendDeadLetter } from './dead-letters.js';
import { salvageTicket, ticketOf } from './envelope.js';
import { jobFailures, jobSeconds } from './messaging.metrics.js';
import type { Pulse } from './pulse.js';
import { definedSubject, requestOf, shortName } from './topology.js';
import { MAX_DELIVERIES, verdictOn } from './verdict.js';
import { decodePayload, traceparentOf } from './wire.js';
import { type CallContext, WorkContext } from './work-context.js';

/** How often a running job tells the broker that it is alive, and looks whether it was called off. */
const HEARTBEAT_MS = 1_000;

export type Handler = (payload: unknown, context?: WorkContext | CallContext) => Promise<unknown>;

type Outcome = 'done' | 'failed' | 'retried' | 'dead' | 'handed_back' | 'dropped';

export interface DeliveryContext {
  readonly broker: Broker;
  readonly claims: Claims;
  readonly process: ProcessSettings;
  readonly pulse: Pulse;
  /** Aborts when the process can wait no longer for its jobs. */
  readonly shutdown: AbortSignal;
  handlerFor(subject: string): Handler | undefined;
}

/** One delivery of one durable message, from its arrival to its ack, nak or term. */
export class Delivery {
  private readonly stop = new AbortController();
  private calledOff = false;
  private ticket?: Ticket;

  constructor(
    private readonly message: JsMsg,
    private readonly context: DeliveryContext,
  ) {}

  async settle(): Promise<void> {
    const { message, name: task } = this;
    const span = {
      subject: task,
      requestId: requestOf(message.subject),
      traceparent: traceparentOf(message),
    };
    const stopTimer = jobSeconds.startTimer({ task });
    const attributes = {
      'reprise.delivery': this.deliveries,
      'reprise.worker': this.context.process.workerName,
    };
    const outcome = await this.context.broker.tracer.within(
      { operation: 'process', ...span, attributes },
      () => this.open(),
    );
    stopTimer({ outcome });
  }

  private async open(): Promise<Outcome> {
    const subject = definedSubject(this.message.subject);
    const definition = MESSAGES.get(subject);
    const handler = this.context.handlerFor(subject);
    if (!definition || !handler) {
      if (subject.startsWith('reprise.event.')) return this.ack('dropped');
      // During a rollout, a newer worker may know this job.
      this.ticket = salvageTicket(this.message.data);
      return this.afterError(new Error(`No handler for ${subject}.`));
    }

    let payload: unknown;
    try {
      payload = decodePayload(definition, this.message.data);
    } catch (error) {
      this.ticket = definition.kind === 'job' ? salvageTicket(this.message.data) : undefined;
      return this.bury(`Malformed message: ${describeError(error)}`);
    }

    this.ticket = ticketOf(payload);
    const fields = { job: subject, requestId: this.ticket?.requestId, attempt: this.ticket?.attempt };
    return withLogContext(fields, () => this.work(handler, payload));
  }

  private async work(handler: Handler, payload: unknown): Promise<Outcome> {
    if (this.deliveries > MAX_DELIVERIES)
      return this.bury('Every worker that took this job died or went silent.');

    const startedAt = performance.now();
    try {
      await this.lookForCallOff();
      await this.runHandler(handler, payload);
    } catch (error) {
      return this.afterError(error);
    }
    log[this.ticket ? 'info' : 'debug']({ ms: Math.round(performance.now() - startedAt) }, 'job done');
    return this.ack('done');
  }

  private async runHandler(handler: Handler, payload: unknown): Promise<void> {
    const { broker, process, pulse, shutdown } = this.context;
    const abort = () => this.stop.abort(shutdown.reason);
    const scratch = new Scratch(process.scratchDir);
    const heartbeat = setInterval(
      () => {
        this.message.working();
        this.lookForCallOff().catch((err: unknown) => log.debug({ err }, 'could not look for a call-off'));
      },
      Math.min(HEARTBEAT_MS, (broker.settings.ackWaitSeconds * 1000) / 3),
    );
    const job = this.asRunningJob();
    pulse.jobs.add(job);
    shutdown.addEventListener('abort', abort);
    try {
      shutdown.throwIfAborted();
      if (!this.tidiesUp) this.stop.signal.throwIfAborted();
      const report = (progress: Omit<Progress, 'worker'>) => {
        job.fraction = progress.fraction;
        broker.signal(Progress, { ...progress, worker: process.workerName });
      };
      await handler(
        payload,
        new WorkContext(this.stop.signal, this.ticket, scratch, report, MAX_DELIVERIES - this.deliveries),
      );
    } finally {
      pulse.jobs.delete(job);
      shutdown.removeEventListener('abort', abort);
      await scratch.remove().catch((err: unknown) => log.warn({ err }, 'could not remove a scratch folder'));
      clearInterval(heartbeat);
    }
  }

  private asRunningJob(): RunningJob {
    return {
      job: this.name,
      requestId: this.ticket?.requestId ?? null,
      startedAt: new Date().toISOString(),
      fraction: null,
    };
  }

  private async lookForCallOff(): Promise<void> {
    if (!this.ticket || !(await this.context.claims.isCalledOff(this.ticket))) return;
    this.calledOff = true;
    this.stop.abort(new Error('The request was called off.'));
  }

  private async afterError(error: unknown): Promise<Outcome> {
    if (this.calledOff) {
      log.info('job dropped: its request was called off');
      return this.ack('dropped');
    }
    if (this.context.shutdown.aborted) {
      log.info('job handed back');
      this.message.nak();
      return 'handed_back';
    }

    const verdict = verdictOn(error, this.deliveries, this.canReport());
    switch (verdict.action) {
      case 'report':
        log.warn({ code: verdict.failure.code }, verdict.failure.message);
        this.countFailure(error);
        await this.report(verdict.failure);
        return this.ack('failed');
      case 'retry':
        log.warn({ err: error, deliveries: this.deliveries }, 'job failed; it will run again');
        this.countFailure(error);
        this.message.nak(verdict.delayFactor * this.context.broker.settings.redeliveryDelaySeconds * 1000);
        return 'retried';
      case 'bury':
        return this.bury(describeError(error));
    }
  }

  private async bury(cause: string): Promise<Outcome> {
    this.countFailure(cause);
    log.error({ subject: this.message.subject, cause }, 'message dead-lettered');
    await sendDeadLetter(this.context.broker, this.message, cause);
    await this.report(new Failure('internal', `A stage kept failing: ${cause}`));
    this.message.term();
    return 'dead';
  }

  private ack(outcome: Outcome): Outcome {
    this.message.ack();
    return outcome;
  }

  private countFailure(error: unknown): void {
    const { code } = Failure.from(error);
    jobFailures.inc({ task: this.name, code });
    failSpan(code, describeError(error));
  }

  private async report(failure: Failure): Promise<void> {
    if (!this.ticket || !this.canReport()) return;
    await this.context.broker.publish(RecordFailure, { ticket: this.ticket, failure: failure.toReport() });
  }

  /** A report that cannot be handled must not breed another. */
  private canReport(): boolean {
    return this.ticket !== undefined && definedSubject(this.message.subject) !== RecordFailure.subject;
  }

  private get tidiesUp(): boolean {
    const definition = MESSAGES.get(definedSubject(this.message.subject));
    return definition?.kind === 'job' && definition.tidiesUp === true;
  }

  private get name(): string {
    return shortName(this.message.subject);
  }

  private get deliveries(): number {
    return this.message.info.deliveryCount;
  }
}
