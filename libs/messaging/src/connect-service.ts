import { Catch, type RpcExceptionFilter } from '@nestjs/common';
import { type Observable, throwError } from 'rxjs';
import { type Environment, ProcessSettings } from '#libs/runtime';
import type { Transport } from '#libs/runtime/service';
import { Broker } from './broker.js';
import { Claims } from './claims.js';
import { JetStreamTransport, type Slots } from './jetstream.transport.js';
import { Locks } from './locks.js';
import { NatsSettings } from './nats.settings.js';

/** Nest would swap a handler's error for "Internal server error". The transport needs the real one. */
@Catch()
class PassErrorsFilter implements RpcExceptionFilter {
  catch(error: unknown): Observable<never> {
    return throwError(() => error);
  }
}

/** A service's transport. `slots` says how many messages of each pool it works on at once. */
export function jetStream(slots?: (env: Environment) => Slots): Transport {
  return {
    settings: [NatsSettings],
    async connect({ name: service, env, health, tracer }) {
      const process = new ProcessSettings(env);
      const broker = await Broker.connect(new NatsSettings(env), `${service} ${process.workerName}`, tracer);
      const strategy = new JetStreamTransport({
        service,
        broker,
        process,
        slots: slots?.(env),
        outages: health.outages,
      });
      health.dependOn('nats', 'NATS', () => broker.ping());
      health.register('work', () => strategy.assertWorking());
      const providers = [{ provide: Broker, useValue: broker }, Claims, Locks];
      return { strategy, errorFilter: new PassErrorsFilter(), providers };
    },
  };
}
