import { describeError, type Environment, log, stopSignal } from '#libs/runtime';
import type { ServiceDefinition } from './definition.js';
import { startService } from './start-service.js';

/** The whole life of a process that hosts one service. */
export async function runService(service: ServiceDefinition, env: Environment = process.env): Promise<never> {
  try {
    const running = await startService(service, env);
    log.info({ service: service.name, signal: await stopSignal() }, 'draining');
    await running.stop();
    process.exit(0);
  } catch (error) {
    log.fatal({ service: service.name }, describeError(error));
    process.exit(1);
  }
}
