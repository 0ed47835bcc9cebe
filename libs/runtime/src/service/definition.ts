import type {
  DynamicModule,
  INestApplication,
  LoggerService,
  Provider,
  RpcExceptionFilter,
  Type,
} from '@nestjs/common';
import type { CustomTransportStrategy } from '@nestjs/microservices';
import type { ServiceName } from '#libs/contracts';
import { ProcessSettings } from '../runtime.settings.js';
import type { Environment, SettingsClass } from '../settings.js';
import type { Health } from './health.js';
import { TelemetrySettings } from './telemetry.settings.js';
import type { Tracer } from './tracer.js';

export interface ServiceDefinition {
  readonly name: ServiceName;
  readonly module: Type;
  /** Checked before anything connects, and then injectable by class. Those of the process and its transport are implied. */
  readonly settings: readonly SettingsClass[];
  readonly transport: Transport;
  /** For a service with HTTP routes of its own, which then serves `/healthz` and `/readyz` itself. */
  readonly createHttpApp?: (
    root: DynamicModule,
    options: { logger: LoggerService; abortOnError: false },
    env: Environment,
  ) => Promise<INestApplication>;
}

/** How messages reach a service. */
export interface Transport {
  readonly settings: readonly SettingsClass[];
  connect(service: {
    name: ServiceName;
    env: Environment;
    health: Health;
    tracer: Tracer;
  }): Promise<Connection>;
}

export interface Connection {
  /** Closing it drains the work in hand. */
  readonly strategy: CustomTransportStrategy & { close(): Promise<void> };
  readonly errorFilter: RpcExceptionFilter;
  /** What any provider of the service may inject. */
  readonly providers: readonly Provider[];
}

export function settingsOf({ transport, settings }: ServiceDefinition): SettingsClass[] {
  return [ProcessSettings, ...transport.settings, TelemetrySettings, ...settings];
}
