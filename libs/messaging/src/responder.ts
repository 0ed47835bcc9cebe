import { headers, type Msg, type Subscription } from 'nats';
import { type Call, Failure, type ServiceName, type Signal } from '#libs/contracts';
import { log } from '#libs/runtime';
import { failSpan, type Outages } from '#libs/runtime/service';
import type { Broker } from './broker.js';
import type { Handler } from './delivery.js';
import { callSeconds } from './messaging.metrics.js';
import { shortName } from './topology.js';
import { decodePayload, PROBLEM_HEADER, traceparentOf } from './wire.js';

/** A caller picks where its reply goes, and must not get this service to publish what it may not itself. */
const NOT_AN_INBOX = /^(\$|reprise\.)/;

/** Serves the messages that are not stored: calls and signals. Each reaches one replica of the service. */
export class Responder {
  private readonly subscriptions: Subscription[] = [];
  private readonly running = new Set<Promise<void>>();

  constructor(
    private readonly broker: Broker,
    private readonly service: ServiceName,
    private readonly outages: Outages,
  ) {}

  serve(definition: Call | Signal, handler: Handler): void {
    const guarded: Handler = (payload) => this.outages.guard(handler(payload));
    const callback = (err: Error | null, message: Msg) => {
      if (err) return log.error({ err, subject: definition.subject }, 'subscription failed');
      if (NOT_AN_INBOX.test(message.reply ?? ''))
        return log.warn({ subject: message.subject }, 'ignored a call whose reply subject is not an inbox');
      const run = this.inCallersTrace(message, () =>
        answer(definition, definition.kind === 'call' ? guarded : handler, message),
      )
        .catch((cause: unknown) => log.warn({ err: cause, subject: definition.subject }, 'could not reply'))
        .finally(() => this.running.delete(run));
      this.running.add(run);
    };
    this.subscriptions.push(
      this.broker.connection.subscribe(definition.subject, { queue: this.service, callback }),
    );
  }

  async drain(): Promise<void> {
    for (const subscription of this.subscriptions) subscription.unsubscribe();
    await Promise.all(this.running);
  }

  /** Pages poll, so a call from outside any trace starts none. */
  private inCallersTrace(message: Msg, work: () => Promise<void>): Promise<void> {
    const traceparent = traceparentOf(message);
    if (!traceparent) return work();
    return this.broker.tracer.within(
      { operation: 'answer', subject: shortName(message.subject), traceparent },
      work,
    );
  }
}

async function answer(definition: Call | Signal, handler: Handler, message: Msg): Promise<void> {
  const stopTimer = callSeconds.startTimer({ call: shortName(definition.subject) });
  try {
    const result = await handler(decodePayload(definition, message.data));
    if (definition.kind === 'call') message.respond(JSON.stringify(result ?? null));
    stopTimer({ outcome: 'done' });
  } catch (err) {
    if (!(err instanceof Failure)) log.error({ err, subject: definition.subject }, 'handler failed');
    const problem = Failure.from(err).toProblem();
    stopTimer({ outcome: problem.code });
    failSpan(problem.code, problem.detail);
    const marks = headers();
    marks.set(PROBLEM_HEADER, problem.code);
    message.respond(JSON.stringify(problem), { headers: marks });
  }
}
