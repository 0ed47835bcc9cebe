import { Module } from '@nestjs/common';
import type { ServiceDefinition } from '#libs/service';

@Module({})
class StorageModule {}

export const storage: ServiceDefinition = { name: 'storage', module: StorageModule, settings: [] };
