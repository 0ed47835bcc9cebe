import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { FileLinker } from './file.linker.js';
import { VersionWriter } from './version.writer.js';
import { VersionsController } from './versions.controller.js';

@Module({
  imports: [VideosModule],
  controllers: [VersionsController],
  providers: [VersionWriter, FileLinker],
})
export class VersionsModule {}
