import { headers, type Msg, type Subscription } from 'nats';
import { type Call, Failure, type ServiceName, type Signal } from '#libs/contracts';
import { log } from '#libs/runtime';
import type { Broker } from './broker.js';
import type { Handler } from './delivery.js';
import { decodePayload, PROBLEM_HEADER } from './wire.js';

/** Serves the messages that are not stored: calls and signals. Each reaches one replica of the service. */
export class Responder {
  private readonly subscriptions: Subscription[] = [];
  private readonly running = new Set<Promise<void>>();

  constructor(
    private readonly broker: Broker,
    private readonly service: ServiceName,
  ) {}

  serve(definition: Call | Signal, handler: Handler): void {
    const callback = (err: Error | null, message: Msg) => {
      if (err) return log.error({ err, subject: definition.subject }, 'subscription failed');
      const run = answer(definition, handler, message)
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
}

async function answer(definition: Call | Signal, handler: Handler, message: Msg): Promise<void> {
  try {
    const result = await handler(decodePayload(definition, message.data));
    if (definition.kind === 'call') message.respond(JSON.stringify(result ?? null));
  } catch (err) {
    if (!(err instanceof Failure)) log.error({ err, subject: definition.subject }, 'handler failed');
    const problem = Failure.from(err).toProblem();
    const marks = headers();
    marks.set(PROBLEM_HEADER, problem.code);
    message.respond(JSON.stringify(problem), { headers: marks });
  }
}
