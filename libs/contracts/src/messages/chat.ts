import { z } from 'zod';
import { ChatMessage, Comment } from '../chat.js';
import { call, type PayloadOf } from '../message.js';
import { pageOf, PageQuery } from '../text.js';
import { Site, VideoId } from '../video.js';
import { Scope } from './videos.js';

// What viewers wrote: in a stream's chat, and under a video.

const OfVideo = Scope.extend({ site: Site, id: VideoId });

export const ListChat = call(
  'catalog',
  'chat',
  "The messages of a video's chat, in the order of their times.",
  OfVideo.extend({
    from: z.number().min(0).optional().describe('At this second or later.'),
    to: z.number().min(0).optional().describe('Before this second.'),
    order: z.enum(['asc', 'desc']).default('asc').describe('`desc` gives the latest first.'),
    limit: z.int().min(1).max(1_000).default(200),
    cursor: PageQuery.shape.cursor,
  }),
  pageOf(ChatMessage),
);
export type ListChat = PayloadOf<typeof ListChat>;

export const ChatActivity = z.object({
  messages: z.int(),
  step: z.number().describe('The seconds that each count covers.'),
  counts: z.array(z.int()).describe('From the start of the video to its end.'),
  busiest: z.array(z.object({ start: z.number(), messages: z.int() })).describe('The busiest first.'),
});
export type ChatActivity = z.infer<typeof ChatActivity>;

export const GetChatActivity = call(
  'catalog',
  'chat-activity',
  "How busy a video's chat is along its length.",
  OfVideo,
  ChatActivity,
);
export type GetChatActivity = PayloadOf<typeof GetChatActivity>;

export const CommentThread = Comment.extend({
  replies: z.array(Comment).describe('The first of them. Ask with `thread` for all.'),
  replyCount: z.int(),
});
export type CommentThread = z.infer<typeof CommentThread>;

export const ListComments = call(
  'catalog',
  'comments',
  "A video's comments with their replies: the pinned one, and then the best liked.",
  OfVideo.extend({
    ...PageQuery.shape,
    thread: z.string().max(200).optional().describe("A comment's id, to list its replies instead."),
  }),
  pageOf(CommentThread).extend({ total: z.int().describe('The items of all pages.') }),
);
export type ListComments = PayloadOf<typeof ListComments>;
