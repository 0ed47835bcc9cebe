import { createReadStream } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { LIVE_CHAT_FILE } from '#libs/chat';
import type { RecordStream, StagedVideo } from '#libs/contracts';
import { warning } from '#libs/formats';
import type { WorkContext } from '#libs/messaging';
import { backoff, log, pause } from '#libs/runtime';
import { ChatSettings } from '../chat/chat.settings.js';
import { WITHOUT_THE_VIDEO } from '../chat/haul.js';
import { CookieLoans } from '../ytdlp/cookie-loans.js';
import { jsonIn } from '../ytdlp/reports.js';
import { YtDlp } from '../ytdlp/ytdlp.js';
import type { Capture } from './capture.js';
import type { Tape } from './tape.js';

const ARGUMENTS = [
  WITHOUT_THE_VIDEO,
  ['--write-subs', '--sub-langs', 'live_chat', '--output', 'chat.%(ext)s'],
].flat();
const STAGE_MS = 3_000;
const RERUN_MS = { first: 5_000, factor: 2, most: 300_000 };
/** A new run begins with the last messages again, and never with this many. */
const REMEMBERED_IDS = 2_000;
/** Those first messages reach about this far back. */
const LATE_SECONDS = 60;

const LiveLine = z.object({
  replayChatItemAction: z.object({ actions: z.array(z.unknown()) }),
  isLive: z.literal(true),
});

/** One run of yt-dlp, which adds to a file in its folder. */
interface Run {
  readonly folder: string;
  readonly beganAt: number;
  stagedBytes: number;
}

/** Keeps YouTube's chat as it is written, since a stream that is removed leaves no replay. */
@Injectable()
export class LiveChat {
  constructor(
    private readonly ytdlp: YtDlp,
    private readonly loans: CookieLoans,
    private readonly settings: ChatSettings,
  ) {}

  /** Follows the chat for as long as `recording` takes. Nothing that befalls it reaches the video. */
  async beside<T>(recording: Promise<T>, job: RecordStream, work: WorkContext, capture: Capture): Promise<T> {
    if (!job.ticket.options.chat || job.site !== 'youtube') return recording;
    const over = new AbortController();
    const following = this.follow(job, work, capture, over.signal);
    return recording.finally(() => {
      over.abort();
      return following;
    });
  }

  /** Adds what was kept as one file, in the form of a replay. */
  async addTo(video: StagedVideo, tape: Tape, work: WorkContext): Promise<StagedVideo> {
    const keys: string[] = [];
    for await (const key of tape.staging.children(tape.chatFolder)) keys.push(key);
    if (keys.length === 0) return video;

    const { maxBytes } = this.settings;
    const joinedAt = Number(keys[0]?.split('_').at(-1));
    const lacks = joinedAt > LATE_SECONDS ? [`The chat was joined ${joinedAt} s into the recording.`] : [];
    async function* withoutRepeats() {
      const seen = new Set<string>();
      let bytes = 0;
      for (const key of keys) {
        const lines = (await text(await tape.staging.read(key))).split(/(?<=\n)/).filter((line) => {
          const id = /"addChatItemAction".*?"id":"([^"]+)"/.exec(line)?.[1];
          return id === undefined || seen.size < seen.add(id).size;
        });
        for (const id of [...seen].slice(0, -REMEMBERED_IDS)) seen.delete(id);
        const piece = Buffer.from(lines.join(''));
        if ((bytes += piece.length) > maxBytes)
          return void lacks.push(`Only the first ${maxBytes / 1e6} MB of the chat are kept.`);
        yield piece;
      }
    }
    const { name, ...facts } = LIVE_CHAT_FILE;
    const key = work.stagingKey(name);
    const digest = await tape.staging.put(key, withoutRepeats(), { ...facts, signal: work.signal });
    return {
      ...video,
      files: [...video.files, { ...facts, ...digest, key }],
      warnings: [...video.warnings, ...lacks.map((lack) => warning('chat_missing', lack))],
    };
  }

  private async follow(
    job: RecordStream,
    work: WorkContext,
    capture: Capture,
    signal: AbortSignal,
  ): Promise<void> {
    for (let idleRuns = 0; !signal.aborted; idleRuns++) {
      try {
        const folder = await mkdtemp(join(await work.scratch(), 'chat-'));
        const run = { folder, beganAt: Date.now(), stagedBytes: 0 };
        await this.run(job, run, capture, signal).finally(() => rm(folder, { recursive: true, force: true }));
        if (run.stagedBytes > this.settings.maxBytes) return;
        if (run.stagedBytes > 0) idleRuns = 0;
      } catch (err) {
        log.warn({ err }, 'lost the live chat; joining it again');
      }
      await pause(backoff(idleRuns, RERUN_MS), signal);
    }
  }

  private async run(job: RecordStream, run: Run, capture: Capture, over: AbortSignal): Promise<void> {
    const stop = new AbortController();
    const signal = AbortSignal.any([over, stop.signal]);
    const cookies = await this.loans.borrow(job.site, job.signedIn);
    const running = this.ytdlp
      .run({ url: job.url, args: ARGUMENTS, folder: run.folder, cookies, signal })
      .catch((err: unknown) => signal.aborted || log.warn({ err }, 'could not follow the live chat'))
      .finally(() => stop.abort());
    try {
      while (!signal.aborted && run.stagedBytes <= this.settings.maxBytes) {
        await pause(STAGE_MS, signal);
        // Until the recorder has caught up, it cannot say where in the video this moment falls.
        if (capture.zeroAt) await stage(run, capture.tape, capture.zeroAt);
      }
    } finally {
      stop.abort();
      await running;
    }
    await stage(run, capture.tape, capture.zeroAt ?? Date.now() - capture.seconds * 1000);
  }
}

async function stage(run: Run, tape: Tape, zeroAt: number): Promise<void> {
  const name = (await readdir(run.folder)).find((each) => /^chat\.live_chat\.json(\.part)?$/.test(each));
  if (!name) return;
  const added = await text(createReadStream(join(run.folder, name), { start: run.stagedBytes })).catch(
    () => '',
  );
  const whole = added.slice(0, added.lastIndexOf('\n') + 1);
  const lines = whole.split('\n').flatMap((line) => asReplay(line, zeroAt) ?? []);
  const joinedAt = Math.max(0, Math.round((run.beganAt - zeroAt) / 1000));
  if (lines.length > 0)
    await tape.staging.put(`${tape.chatFolder}${Date.now()}_${joinedAt}`, [Buffer.from(lines.join(''))]);
  run.stagedBytes += Buffer.byteLength(whole);
}

/** yt-dlp counts a live message's time from its own start. A replay counts it from the video's. */
function asReplay(line: string, zeroAt: number): string | undefined {
  const actions = LiveLine.safeParse(jsonIn(line)).data?.replayChatItemAction.actions;
  const sentAt = Number(/"timestampUsec": ?"(\d+)"/.exec(line)?.[1]) / 1000 || Date.now();
  const videoOffsetTimeMsec = String(Math.max(0, Math.round(sentAt - zeroAt)));
  return actions && `${JSON.stringify({ replayChatItemAction: { actions, videoOffsetTimeMsec } })}\n`;
}
