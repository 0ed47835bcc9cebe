import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { VersionWriter } from './version.writer.js';
import { VersionsController } from './versions.controller.js';

@Module({ imports: [VideosModule], controllers: [VersionsController], providers: [VersionWriter] })
export class VersionsModule {}
