import 'reflect-metadata';
import { Server } from 'node:net';
import type { DynamicModule, INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Broker, JetStreamTransport, NatsSettings, PassErrorsFilter } from '#libs/messaging';
import {
  checkSettings,
  type Environment,
  errorCode,
  Health,
  keepHeapSmall,
  log,
  ProcessSettings,
  withLogContext,
} from '#libs/runtime';
import { TelemetrySettings, Tracer } from '#libs/telemetry';
import type { ServiceDefinition } from './definition.js';
import { nestLogger } from './nest-logger.js';
import { PlatformModule, settingsOf } from './platform.module.js';
import { serveMetricsPort, serveProbes } from './probe-server.js';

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
    const broker = await Broker.connect(
      new NatsSettings(env),
      `${service.name} ${process.workerName}`,
      tracer,
    );
    const transport = new JetStreamTransport({
      service: service.name,
      broker,
      process,
      slots: service.slots?.(env),
    });
    health.register('nats', () => broker.ping());
    health.register('work', () => transport.assertWorking());

    const root = PlatformModule.around(service, env, broker, health);
    const app = await (
      service.createHttpApp
        ? startHttpApp(await service.createHttpApp(root, NEST_OPTIONS, env), transport, process)
        : startWorker(root, transport, process, sharedHealth ? undefined : health)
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
      await transport.close();
      await app.close();
      metrics?.close().closeAllConnections();
      log.info('stopped');
    };
    return { port, stop: () => withLogContext({ service: service.name }, stop) };
  });
}

async function startWorker(
  root: DynamicModule,
  strategy: JetStreamTransport,
  process: ProcessSettings,
  probed: Health | undefined,
): Promise<Application> {
  const app = await NestFactory.createMicroservice(root, { ...NEST_OPTIONS, strategy });
  app.useGlobalFilters(new PassErrorsFilter());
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
  strategy: JetStreamTransport,
  { host, port }: ProcessSettings,
): Promise<Application> {
  const messages = app.connectMicroservice({ strategy }, { deferInitialization: true });
  messages.useGlobalFilters(new PassErrorsFilter());
  await app.init();
  await messages.listen();
  const server: unknown = await app.listen(port, host);
  return { server, close: () => app.close() };
}

function portOf(server: unknown): number | undefined {
  const address = server instanceof Server ? server.address() : null;
  return typeof address === 'object' ? address?.port : undefined;
}
