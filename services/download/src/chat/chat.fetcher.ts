import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { DANMAKU_FILE, LIVE_CHAT_FILE } from '#libs/chat';
import { describeError } from '#libs/runtime';
import { YtDlp } from '../ytdlp/ytdlp.js';
import { ChatSettings } from './chat.settings.js';
import { type Haul, LimitReached, timeLimit, type Visit, WITHOUT_THE_VIDEO } from './haul.js';

const LOOK_MS = 500;

const ARGUMENTS = [
  WITHOUT_THE_VIDEO,
  ['--write-subs', '--sub-langs', 'live_chat,danmaku', '--output', 'chat.%(ext)s'],
  // A page that is skipped would end the chat there, with no word of it.
  ['--abort-on-unavailable-fragments', '--fragment-retries', '3'],
  ['--print', 'video:%(live_status)s', '--no-simulate'],
].flat();

/** What yt-dlp may leave. It adds a page of whole lines at a time to a `.part`. */
const LEFT = [
  ['chat.live_chat.json', LIVE_CHAT_FILE],
  ['chat.live_chat.json.part', LIVE_CHAT_FILE],
  ['chat.danmaku.xml', DANMAKU_FILE],
] as const;

/** Has yt-dlp fetch the replay of YouTube's live chat, or Bilibili's danmaku. */
@Injectable()
export class ChatFetcher {
  constructor(
    private readonly ytdlp: YtDlp,
    private readonly settings: ChatSettings,
  ) {}

  async fetch(visit: Visit): Promise<Haul> {
    let wasLive = false;
    const fault = await this.runWithinLimits(
      visit,
      (line) => void (wasLive ||= /^(was|post)_live$/.test(line)),
    );
    const { file, isWhole } = (await leftIn(visit.folder)) ?? {};
    const why = fault ? ` ${describeError(fault)}` : '';
    if (file)
      return isWhole ? { file } : { file, shortfall: `Only the first part of the chat is kept.${why}` };
    if (fault) return { shortfall: `The chat could not be fetched.${why}` };
    return wasLive ? { shortfall: "The site offered no replay of this stream's chat." } : {};
  }

  private async runWithinLimits(visit: Visit, onLine: (line: string) => void): Promise<Error | undefined> {
    const { maxBytes, maxMinutes } = this.settings;
    const limits = new AbortController();
    const weigh = async () => {
      if (((await leftIn(visit.folder))?.size ?? 0) <= maxBytes) return;
      limits.abort(new LimitReached(`It is larger than the ${maxBytes / 1e6} MB that this archive allows.`));
    };
    const timers = [
      setInterval(() => void weigh(), LOOK_MS),
      setTimeout(() => limits.abort(timeLimit(maxMinutes)), maxMinutes * 60_000),
    ];
    try {
      const signal = AbortSignal.any([visit.signal, limits.signal]);
      return (await this.ytdlp.run({ ...visit, args: ARGUMENTS, signal, onLine })).failure;
    } catch (error) {
      if (error instanceof LimitReached) return error;
      throw error;
    } finally {
      for (const timer of timers) clearTimeout(timer);
    }
  }
}

async function leftIn(folder: string) {
  for (const [name, facts] of LEFT) {
    const path = join(folder, name);
    const size = (await stat(path).catch(() => undefined))?.size;
    if (size) return { file: { ...facts, path }, size, isWhole: !name.endsWith('.part') };
  }
  return undefined;
}
