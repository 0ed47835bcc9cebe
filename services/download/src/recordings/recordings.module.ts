import { Module } from '@nestjs/common';
import { ChatModule } from '../chat/chat.module.js';
import { Thumbnails } from '../videos/thumbnails.js';
import { YtDlpModule } from '../ytdlp/ytdlp.module.js';
import { Labeller } from './labeller.js';
import { LiveChat } from './live-chat.js';
import { Recorder } from './recorder.js';
import { RecordingsController } from './recordings.controller.js';
import { Scout } from './scout.js';
import { Splicer } from './splicer.js';

@Module({
  imports: [YtDlpModule, ChatModule],
  controllers: [RecordingsController],
  providers: [Recorder, Scout, Labeller, Thumbnails, Splicer, LiveChat],
})
export class RecordingsModule {}
