import { Server } from 'node:net';
import { type DynamicModule, type INestApplication, type LoggerService, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import 'reflect-metadata';
import { describeError, errorCode } from '../errors.js';
import { log, withLogContext } from '../log.js';
import { keepHeapSmall, stopSignal } from '../process.js';
import { ProcessSettings } from '../runtime.settings.js';
import { checkSettings, type Environment } from '../settings.js';
import { type Connection, type ServiceDefinition, settingsOf } from './definition.js';
import { Health } from './health.js';
import { serveMetricsPort, serveProbes } from './probe-server.js';
import { TelemetrySettings } from './telemetry.settings.js';
import { Tracer } from './tracer.js';

const at =
  (level: 'debug' | 'warn' | 'error') =>
  (message: unknown): void =>
    message instanceof Error ? log[level]({ err: message }, message.message) : log[level](String(message));

/** Nest narrates each module that it loads, which is only of use when debugging. */
const nestLogger: LoggerService = { log: at('debug'), warn: at('warn'), error: at('error') };

export interface RunningService {
  /** Where it listens, if it does. */
  readonly port?: number;
  /** Fails readiness, drains, and closes. */
  stop(): Promise<void>;
}

export interface StartOptions {
  /** Given by a process that hosts several services and answers for all. They then open no probe port. */
  readonly sharedHealth?: Health;
}

interface Application {
  readonly server?: unknown;
  close(): Promise<void>;
}

const NEST_OPTIONS = { logger: nestLogger, abortOnError: false } as const;

export function startService(
  service: ServiceDefinition,
  env: Environment,
  { sharedHealth }: StartOptions = {},
): Promise<RunningService> {
  return withLogContext({ service: service.name }, async () => {
    checkSettings(settingsOf(service), env);
    const process = new ProcessSettings(env);
    log.level = process.logLevel;
    keepHeapSmall();

    const health = (sharedHealth ?? new Health()).for(service.name);
    const telemetry = new TelemetrySettings(env);
    const tracer = await Tracer.for(service.name, telemetry);
    const connection = await service.transport.connect({ name: service.name, env, health, tracer });

    const root = RootModule.around(service, env, health, connection);
    const app = await (
      service.createHttpApp
        ? startHttpApp(await service.createHttpApp(root, NEST_OPTIONS, env), connection, process)
        : startWorker(root, connection, process, sharedHealth ? undefined : health)
    ).catch((cause: unknown) => {
      if (errorCode(cause) !== 'EADDRINUSE') throw cause;
      throw new Error(`Port ${process.port} is in use. Set REPRISE_PORT to another.`, { cause });
    });

    const metrics = sharedHealth
      ? undefined
      : await serveMetricsPort(health, process.host, telemetry.metricsPort);
    const port = portOf(app.server);
    log.info({ port }, 'started');
    const stop = async () => {
      await connection.strategy.close();
      await app.close();
      metrics?.close().closeAllConnections();
      log.info('stopped');
    };
    return { port, stop: () => withLogContext({ service: service.name }, stop) };
  });
}

async function startWorker(
  root: DynamicModule,
  { strategy, errorFilter }: Connection,
  process: ProcessSettings,
  probed: Health | undefined,
): Promise<Application> {
  const app = await NestFactory.createMicroservice(root, { ...NEST_OPTIONS, strategy });
  app.useGlobalFilters(errorFilter);
  await app.listen();
  const server = probed && (await serveProbes(probed, process));
  const close = async () => {
    await app.close();
    server?.close().closeAllConnections();
  };
  return { server, close };
}

async function startHttpApp(
  app: INestApplication,
  { strategy, errorFilter }: Connection,
  { host, port }: ProcessSettings,
): Promise<Application> {
  const messages = app.connectMicroservice({ strategy }, { deferInitialization: true });
  messages.useGlobalFilters(errorFilter);
  await app.init();
  await messages.listen();
  const server: unknown = await app.listen(port, host);
  return { server, close: () => app.close() };
}

function portOf(server: unknown): number | undefined {
  const address = server instanceof Server ? server.address() : null;
  return typeof address === 'object' ? address?.port : undefined;
}

/** The root of every service: its own module, and what any provider in it may inject. */
@Module({})
class RootModule {
  static around(
    service: ServiceDefinition,
    env: Environment,
    health: Health,
    connection: Connection,
  ): DynamicModule {
    const providers = [
      ...settingsOf(service).map((Group) => ({ provide: Group, useValue: new Group(env) })),
      { provide: Health, useValue: health },
      ...connection.providers,
    ];
    return { module: RootModule, global: true, imports: [service.module], providers, exports: providers };
  }
}

/** The whole life of a process that hosts one service. */
export async function runService(service: ServiceDefinition, env: Environment = process.env): Promise<never> {
  try {
    // Listened for from the first, or one that came just as the service had started would end it undrained.
    const stopped = stopSignal();
    const running = await Promise.race([startService(service, env), stopped.then(() => undefined)]);
    log.info({ service: service.name, signal: await stopped }, 'draining');
    await running?.stop();
    process.exit(0);
  } catch (error) {
    log.fatal({ service: service.name }, describeError(error));
    process.exit(1);
  }
}
