import { Module } from '@nestjs/common';
import { WorkspaceModule } from '../workspace/workspace.module.js';
import { SongFilesController } from './song-files.controller.js';

@Module({ imports: [WorkspaceModule], controllers: [SongFilesController] })
export class SongFilesModule {}
