import { Module } from '@nestjs/common';
import { PerformancesController } from './performances.controller.js';
import { SongFiles } from './song-files.js';

@Module({ controllers: [PerformancesController], providers: [SongFiles] })
export class PerformancesModule {}
