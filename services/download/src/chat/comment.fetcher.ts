import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { COMMENTS_FILE } from '#libs/chat';
import { valueOfJson } from '#libs/text-files';
import { type Run, YtDlp } from '../ytdlp/ytdlp.js';
import { takeBilibiliPages } from './bilibili-comments.js';
import { ChatSettings } from './chat.settings.js';
import { type Haul, LimitReached, timeLimit, type Visit, WITHOUT_THE_VIDEO } from './haul.js';

const REPLIES_PER_THREAD = 10;
const PRINTED_NAME = 'printed.json';

/** yt-dlp only warns of these, and goes on as if there were no more comments. */
const BROKE_OFF =
  /(?:Unable to download JSON|Failed to parse JSON|incomplete data|comments looping)(?!.*Retrying \()/i;

interface Gathered {
  readonly comments: readonly unknown[];
  readonly fault?: string;
}

/** Has yt-dlp fetch a video's top comments. */
@Injectable()
export class CommentFetcher {
  constructor(
    private readonly ytdlp: YtDlp,
    private readonly settings: ChatSettings,
  ) {}

  async fetch(visit: Visit): Promise<Haul> {
    const { comments, fault } = await (visit.site === 'bilibili'
      ? this.fromBilibili(visit)
      : this.asPrinted(visit));
    if (comments.length === 0) return { shortfall: fault && `The comments could not be fetched. ${fault}` };
    const file = { ...COMMENTS_FILE, path: join(visit.folder, COMMENTS_FILE.name) };
    await writeFile(file.path, JSON.stringify(comments.slice(0, this.settings.maxComments)));
    return { file, shortfall: fault && `Only ${comments.length} of the comments are kept. ${fault}` };
  }

  private async asPrinted(visit: Visit): Promise<Gathered> {
    const most = this.settings.maxComments;
    // In all, threads, replies, and replies in one thread. Each thread's replies cost a request.
    const limits = [most, 'all', Math.floor(most / 2), REPLIES_PER_THREAD].join();
    const fault = await this.run(visit, [
      ['--extractor-args', `youtube:comment_sort=top;max_comments=${limits}`],
      // Keeps the comments that came before an error.
      ['--ignore-errors', '--quiet'],
      ['--print-to-file', 'video:%(comments)j', PRINTED_NAME],
    ]);
    const printed = await readFile(join(visit.folder, PRINTED_NAME), 'utf8').catch(() => '');
    return { comments: z.array(z.unknown()).catch([]).parse(valueOfJson(printed)), fault };
  }

  /** yt-dlp has no limit for Bilibili, and prints nothing until the last page. So it is stopped, and its pages are read. */
  private async fromBilibili(visit: Visit): Promise<Gathered> {
    const enough = new LimitReached();
    const comments: object[] = [];
    const takePages = async () => void comments.push(...(await takeBilibiliPages(visit.folder)));
    const fault = await this.run(visit, [['--write-pages']], async (line) => {
      if (!line.includes('Extracting comments from page')) return;
      await takePages();
      if (comments.length >= this.settings.maxComments) throw enough;
    });
    await takePages();
    return { comments, fault };
  }

  /** Resolves to what went wrong, if anything did. */
  private async run(visit: Visit, args: string[][], onLine?: Run['onLine']): Promise<string | undefined> {
    const { maxMinutes } = this.settings;
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(timeLimit(maxMinutes)), maxMinutes * 60_000);
    try {
      const { failure, warnings } = await this.ytdlp.run({
        ...visit,
        args: [...WITHOUT_THE_VIDEO, '--write-comments', '--no-write-info-json', ...args.flat()],
        signal: AbortSignal.any([visit.signal, limit.signal]),
        onLine,
      });
      return failure?.message ?? warnings.find((line) => BROKE_OFF.test(line))?.replace('WARNING: ', '');
    } catch (error) {
      if (error instanceof LimitReached) return error.message || undefined;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
