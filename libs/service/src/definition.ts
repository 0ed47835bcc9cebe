import type { DynamicModule, INestApplication, LoggerService, Type } from '@nestjs/common';
import type { ServiceName } from '#libs/contracts';
import type { Slots } from '#libs/messaging';
import type { Environment, SettingsClass } from '#libs/runtime';

export interface ServiceDefinition {
  readonly name: ServiceName;
  readonly module: Type;
  /** Checked before anything connects, and then injectable by class. NATS and process settings are implied. */
  readonly settings: readonly SettingsClass[];
  readonly slots?: (env: Environment) => Slots;
  /** For a service with HTTP routes of its own, which then serves `/healthz` and `/readyz` itself. */
  readonly createHttpApp?: (
    root: DynamicModule,
    options: { logger: LoggerService; abortOnError: false },
    env: Environment,
  ) => Promise<INestApplication>;
}
