import { Module } from '@nestjs/common';
import { VideosModule } from '../videos/videos.module.js';
import { ChatController } from './chat.controller.js';
import { ChatIndexer } from './chat.indexer.js';
import { CommentIndexer } from './comment.indexer.js';

@Module({
  imports: [VideosModule],
  controllers: [ChatController],
  providers: [ChatIndexer, CommentIndexer],
  exports: [ChatIndexer, CommentIndexer],
})
export class ChatModule {}
