import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { CountVideos, ListVideos, MatchVideo, type ReplyOf, type VideoQuery } from '#libs/contracts';
import { VideoSearch } from './video.search.js';

@Controller()
export class SearchController {
  constructor(private readonly search: VideoSearch) {}

  @MessagePattern<string>(ListVideos.subject)
  list(@Payload() query: ListVideos): Promise<ReplyOf<typeof ListVideos>> {
    return this.search.page(query);
  }

  @MessagePattern<string>(MatchVideo.subject)
  async match(@Payload() query: MatchVideo): Promise<ReplyOf<typeof MatchVideo>> {
    return { matches: await this.search.finds(query) };
  }

  @MessagePattern<string>(CountVideos.subject)
  async count(@Payload() query: VideoQuery): Promise<ReplyOf<typeof CountVideos>> {
    return { count: await this.search.count(query) };
  }
}
