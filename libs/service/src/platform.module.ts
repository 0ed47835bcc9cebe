import { type DynamicModule, Module } from '@nestjs/common';
import { Broker, Claims, Leases, NatsSettings } from '#libs/messaging';
import { type Environment, Health, ProcessSettings, type SettingsClass } from '#libs/runtime';
import { TelemetrySettings } from '#libs/telemetry';
import type { ServiceDefinition } from './definition.js';

export function settingsOf(service: ServiceDefinition): SettingsClass[] {
  return [ProcessSettings, NatsSettings, TelemetrySettings, ...service.settings];
}

/** The root of every service: its own module, and what any provider in it may inject. */
@Module({})
export class PlatformModule {
  static around(service: ServiceDefinition, env: Environment, broker: Broker, health: Health): DynamicModule {
    const providers = [
      ...settingsOf(service).map((Group) => ({ provide: Group, useValue: new Group(env) })),
      { provide: Broker, useValue: broker },
      { provide: Health, useValue: health },
      Claims,
      Leases,
    ];
    return { module: PlatformModule, global: true, imports: [service.module], providers, exports: providers };
  }
}
