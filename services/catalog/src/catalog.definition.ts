import { Module } from '@nestjs/common';
import type { ServiceDefinition } from '#libs/service';

@Module({})
class CatalogModule {}

export const catalog: ServiceDefinition = { name: 'catalog', module: CatalogModule, settings: [] };
