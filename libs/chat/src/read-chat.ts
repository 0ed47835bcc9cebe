import type { TextFile } from '#libs/text-files';
import type { ChatEvent } from './chat-event.js';
import { readDanmaku } from './danmaku.js';
import { type LiveClock, readLiveChat } from './live-chat.js';

/** Reads YouTube's `live_chat.json` or Bilibili's `danmaku.xml` in the file's order, holding little of it at a time. */
export function readChat(file: TextFile, clock: LiveClock = {}): AsyncGenerator<ChatEvent> {
  return file.head.trimStart().startsWith('<') ? readDanmaku(file) : readLiveChat(file, clock);
}
