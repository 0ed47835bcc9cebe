import { Module } from '@nestjs/common';
import type { ServiceDefinition } from '#libs/service';

@Module({})
class DownloadModule {}

export const download: ServiceDefinition = { name: 'download', module: DownloadModule, settings: [] };
