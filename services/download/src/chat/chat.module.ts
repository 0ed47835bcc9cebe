import { Module } from '@nestjs/common';
import { YtDlpModule } from '../ytdlp/ytdlp.module.js';
import { ChatFetcher } from './chat.fetcher.js';
import { ChatKeeper } from './chat.keeper.js';
import { CommentFetcher } from './comment.fetcher.js';

@Module({
  imports: [YtDlpModule],
  providers: [ChatKeeper, ChatFetcher, CommentFetcher],
  exports: [ChatKeeper],
})
export class ChatModule {}
