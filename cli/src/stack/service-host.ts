import type { ServiceName } from '#libs/contracts';
import { Broker, NatsSettings } from '#libs/messaging';
import { checkSettings, type Environment, ProcessSettings } from '#libs/runtime';
import {
  Health,
  type RunningService,
  serveMetricsPort,
  type ServiceDefinition,
  settingsOf,
  startService,
  TelemetrySettings,
} from '#libs/runtime/service';
import { loadService } from '../services.js';

/** Several services in one process. They share nothing but their readiness, and still talk over NATS. */
export class ServiceHost {
  private readonly running = new Map<ServiceName, RunningService>();
  private readonly sharedHealth = new Health();

  private constructor(private readonly services: readonly ServiceDefinition[]) {}

  static async load(names: readonly ServiceName[]): Promise<ServiceHost> {
    return new ServiceHost(await Promise.all(names.map(loadService)));
  }

  check(env: Environment): void {
    checkSettings(
      [ProcessSettings, NatsSettings, TelemetrySettings, ...this.services.flatMap(settingsOf)],
      env,
    );
  }

  /** Starts all but web, so that nothing answers over HTTP before the rest is ready. */
  async startWorkers(env: Environment): Promise<void> {
    const broker = await Broker.connect(new NatsSettings(env), 'reprise up');
    await broker.declareTopology().finally(() => broker.close());
    const workers = this.services.filter(({ name }) => name !== 'web');
    await Promise.all(workers.map((service) => this.start(service, env)));
    await serveMetricsPort(
      this.sharedHealth,
      new ProcessSettings(env).host,
      new TelemetrySettings(env).metricsPort,
    );
  }

  /** Resolves to web's port, if web is hosted here. */
  async startWeb(env: Environment): Promise<number | undefined> {
    const web = this.services.find(({ name }) => name === 'web');
    return web && (await this.start(web, env)).port;
  }

  async stop(): Promise<void> {
    await Promise.all([...this.running.values()].map((service) => service.stop()));
  }

  private async start(service: ServiceDefinition, env: Environment): Promise<RunningService> {
    const running = await startService(service, env, { sharedHealth: this.sharedHealth });
    this.running.set(service.name, running);
    return running;
  }
}
