import { Module } from '@nestjs/common';
import type { ServiceDefinition } from '#libs/service';

@Module({})
class IntakeModule {}

export const intake: ServiceDefinition = { name: 'intake', module: IntakeModule, settings: [] };
