import { z } from 'zod';
import { Failure } from '#libs/contracts';
import { findSongs, likeliestSetlist, type ListedSong, LONGEST_SETLIST, readSetlist } from '#libs/setlists';
import { jsonOf, looksLikeJson, type TextFile, wholeText } from '#libs/text-files';
import { clock, note, type OutputOptions, print } from '../output.js';
import { readFileAs, type ReadOptions } from './read-list.js';

export type SetlistOptions = OutputOptions & ReadOptions;

const Comment = z.object({ text: z.string() }).transform(({ text }) => text);
const Comments = z.array(z.union([z.string(), Comment]));

const Chapter = z
  .object({ start_time: z.number(), end_time: z.number().catch(0), title: z.string().catch('') })
  .transform(({ start_time: start, end_time: end, title }) => ({ start, end, title }));

const Info = z.object({
  title: z.string(),
  duration: z.number().catch(Number.MAX_SAFE_INTEGER),
  description: z.string().catch(''),
  chapters: z.array(Chapter).catch([]),
  comments: Comments.catch([]),
});

export async function printSetlist(path: string, options: SetlistOptions): Promise<void> {
  if (path === '-' && process.stdin.isTTY) note('Paste the comment, then press Ctrl-D.');
  const songs = await readFileAs(path, options, songsIn);
  if (songs.length === 0)
    note('No songs were found. A setlist has two or more lines such as `3:25 Title / Artist`.');
  for (const { start, title, artist } of songs) {
    if (options.json) console.log(JSON.stringify({ start, title, artist }));
    else print({}, title, () => [clock(start), title, artist ?? '-'].join('\t'));
  }
}

async function songsIn(file: TextFile): Promise<readonly ListedSong[]> {
  if (looksLikeJson(file)) {
    const json = await jsonOf(file);
    const comments = Comments.safeParse(json).data;
    if (comments) return likeliestSetlist(comments.map(readSetlist)).songs;
    const info = Info.safeParse(json).data;
    if (info) return findSongs(info);
    throw new Failure('invalid_request', "This JSON is neither a list of comments nor yt-dlp's info.json.");
  }
  const text = await wholeText(file, 1);
  if (text.length > LONGEST_SETLIST) {
    throw new Failure('too_large', `A setlist has at most ${LONGEST_SETLIST} characters.`);
  }
  return readSetlist(text).songs;
}
