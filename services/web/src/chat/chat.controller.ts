import { Controller } from '@nestjs/common';
import { GetChatActivity, ListChat, ListComments, type ReplyOf, VideoSummary } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';

const OF_A_VIDEO = { role: 'viewer', params: VideoSummary.pick({ site: true, id: true }) } as const;
const NOT_IN_QUERY = { site: true, id: true, visibility: true } as const;

const Chat = route('GET /api/v1/videos/:site/:id/chat', {
  ...OF_A_VIDEO,
  summary: ListChat.summary,
  query: ListChat.schema.omit(NOT_IN_QUERY),
  reply: ListChat.reply,
  // A replay asks again after every seek.
  perMinute: 1_200,
});

const Activity = route('GET /api/v1/videos/:site/:id/chat/activity', {
  ...OF_A_VIDEO,
  summary: GetChatActivity.summary,
  reply: GetChatActivity.reply,
});

const Comments = route('GET /api/v1/videos/:site/:id/comments', {
  ...OF_A_VIDEO,
  summary: ListComments.summary,
  query: ListComments.schema.omit(NOT_IN_QUERY),
  reply: ListComments.reply,
});

@Controller()
export class ChatController {
  constructor(private readonly broker: Broker) {}

  @Handle(Chat)
  chat({ params, query, visibility }: Input<typeof Chat>): Promise<ReplyOf<typeof ListChat>> {
    return this.broker.call(ListChat, { ...query, ...params, visibility });
  }

  @Handle(Activity)
  activity({ params, visibility }: Input<typeof Activity>): Promise<ReplyOf<typeof GetChatActivity>> {
    return this.broker.call(GetChatActivity, { ...params, visibility });
  }

  @Handle(Comments)
  comments({ params, query, visibility }: Input<typeof Comments>): Promise<ReplyOf<typeof ListComments>> {
    return this.broker.call(ListComments, { ...query, ...params, visibility });
  }
}
