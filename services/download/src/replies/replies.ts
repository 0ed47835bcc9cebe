import { readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { jsonIn } from '../ytdlp/reports.js';
import { bilibiliReplies } from './bilibili.replies.js';
import { joinFacts, NO_FACTS, type ReplyReader, type SiteFacts } from './site-facts.js';
import { youtubeReplies } from './youtube.replies.js';

const READERS = new Map<string, ReplyReader>([
  ['youtube', youtubeReplies],
  ['bilibili', bilibiliReplies],
]);

/** Makes yt-dlp leave each reply in its folder, if they are ones that `takeFacts` can read. */
export function replyArguments(site: string): string[] {
  return READERS.has(site) ? ['--write-pages'] : [];
}

/** Reads the replies that a run left, and removes them, so that the next run's are not mixed with them. */
export async function takeFacts(site: string, folder: string): Promise<SiteFacts> {
  const reader = READERS.get(site);
  let facts = NO_FACTS;
  if (!reader) return facts;
  for (const name of await readdir(folder)) {
    if (!name.endsWith('.dump')) continue;
    const text = await readFile(join(folder, name), 'utf8');
    await rm(join(folder, name));
    const whole = jsonIn(text);
    const replies = whole === undefined ? reader.variables.map((each) => variableIn(text, each)) : [whole];
    facts = replies.map((reply) => reader.read(reply)).reduce(joinFacts, facts);
  }
  return facts;
}

/** The JSON object that a page's script assigns to this name. */
export function variableIn(page: string, name: string): unknown {
  const assignment = new RegExp(`${name}["'\\]]*\\s*=\\s*(?=\\{)`).exec(page);
  if (!assignment) return undefined;
  const start = assignment.index + assignment[0].length;
  let [depth, isInString] = [0, false];
  for (let at = start; at < page.length; at++) {
    const character = page[at];
    if (character === '\\') at++;
    else if (character === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (character === '{') depth++;
    else if (character === '}' && --depth === 0) return jsonIn(page.slice(start, at + 1));
  }
  return undefined;
}
