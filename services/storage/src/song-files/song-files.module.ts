import { Module } from '@nestjs/common';
import { SongFilesChore } from './song-files.chore.js';
import { SongFilesController } from './song-files.controller.js';

@Module({ controllers: [SongFilesController], providers: [SongFilesChore] })
export class SongFilesModule {}
