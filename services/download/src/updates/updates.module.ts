import { Module } from '@nestjs/common';
import { YtDlpModule } from '../ytdlp/ytdlp.module.js';
import { UpdatesController } from './updates.controller.js';
import { UpdatesRoutine } from './updates.routine.js';

@Module({ imports: [YtDlpModule], controllers: [UpdatesController], providers: [UpdatesRoutine] })
export class UpdatesModule {}
