import { Module } from '@nestjs/common';
import { ArchiveModule, ArchiveSettings, StagingModule, StagingSettings } from '#libs/object-store';
import type { ServiceDefinition } from '#libs/service';
import { StagingController } from './staging/staging.controller.js';
import { VersionWriter } from './versions/version.writer.js';
import { VersionsController } from './versions/versions.controller.js';

@Module({
  imports: [StagingModule, ArchiveModule],
  controllers: [VersionsController, StagingController],
  providers: [VersionWriter],
})
class StorageModule {}

export const storage: ServiceDefinition = {
  name: 'storage',
  module: StorageModule,
  settings: [StagingSettings, ArchiveSettings],
};
