import { COMMENTS_FILE, DANMAKU_FILE, LIVE_CHAT_FILE, readChat, readComments } from '#libs/chat';
import { Failure } from '#libs/contracts';
import { errorCode } from '#libs/runtime';
import { type TextFile, textOf } from '#libs/text-files';
import type { FileToStage } from './clue.js';
import type { FoundVideo } from './find-videos.js';
import type { OpenFile, SideFiles } from './side-files.js';

/** What yt-dlp adds to a video's name. A chat whose recording was broken off stays a `.part`, and is good that far. */
export const CHAT_ENDINGS = ['live_chat.json', 'danmaku.xml', 'live_chat.json.part'];

/**
 * A chat can be larger than its video, so these files are streamed from their paths, and only their beginnings are
 * looked at. One that cannot be read is kept all the same.
 */
export async function chatFilesOf(
  { chat, comments }: FoundVideo,
  open: OpenFile,
  side: SideFiles,
): Promise<FileToStage[]> {
  const files: FileToStage[] = [];
  const take = async (path: string, file: FileToStage, beginsWell: (text: TextFile) => Promise<boolean>) => {
    const bytes = await open(path);
    const isSound = await textOf(bytes, { encoding: 'utf-8' })
      .then(beginsWell)
      .catch((error: unknown) => {
        if (errorCode(error) === 'EACCES') return undefined;
        if (error instanceof Failure) return false;
        throw error;
      })
      .finally(() => bytes.destroy());
    if (isSound === undefined) return side.warn('unreadable_file', path, 'was left out. It may not be read.');
    if (!isSound) side.warn('unreadable_file', path, 'is kept, but nothing in it can be shown.');
    files.push({ ...file, path });
  };
  if (chat) await take(chat, /\.xml$/i.test(chat) ? DANMAKU_FILE : LIVE_CHAT_FILE, hasMessages);
  if (comments) await take(comments, COMMENTS_FILE, hasComments);
  return files;
}

/** A chat in which nobody wrote is sound. */
async function hasMessages(text: TextFile): Promise<boolean> {
  let isDamaged = false;
  for await (const event of readChat(text)) {
    if ('message' in event) return true;
    isDamaged ||= 'damaged' in event;
  }
  return !isDamaged;
}

async function hasComments(text: TextFile): Promise<boolean> {
  return text.head.trim() === '[]' || !(await readComments(text).next()).done;
}
