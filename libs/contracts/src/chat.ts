import { z } from 'zod';
import { Timestamp } from './text.js';

export const ChatMessage = z.object({
  time: z.number().describe('Seconds into the video. What was said before it began has 0.'),
  author: z.string().describe("A danmaku's is the hash that Bilibili gives in place of a name."),
  text: z.string().describe("A channel's own emoji go by their names, as `:_wave:`."),
  kind: z.string().describe('text, paid, sticker, membership, gift, or one of a later release.'),
  authorId: z.string().optional(),
  role: z.string().optional().describe('owner, moderator, verified or member.'),
  amount: z.string().optional().describe('What was paid, as the site wrote it.'),
  color: z
    .string()
    .regex(/^#[0-9a-f]{6}$/)
    .optional()
    .describe("Of a paid message's card, or of a danmaku's letters."),
  position: z.string().optional().describe('Of a danmaku: scroll, top or bottom.'),
});
export type ChatMessage = z.infer<typeof ChatMessage>;

export const Comment = z.object({
  id: z.string(),
  author: z.string(),
  text: z.string(),
  likes: z.int(),
  at: Timestamp.nullable().describe('On YouTube an estimate, from words such as "3 months ago".'),
  pinned: z.boolean(),
  byUploader: z.boolean(),
});
export type Comment = z.infer<typeof Comment>;
