import { Module } from '@nestjs/common';
import type { ServiceDefinition } from '#libs/service';

@Module({})
class WebModule {}

export const web: ServiceDefinition = { name: 'web', module: WebModule, settings: [] };
