import { Injectable } from '@nestjs/common';
import { Failure, type FailureCode, type RecordStream, type Warning } from '#libs/contracts';
import { warning } from '#libs/formats';
import type { WorkContext } from '#libs/messaging';
import { backoff, log, pause } from '#libs/runtime';
import { identityOfInfo } from '#libs/sites';
import { isUnexplained } from '../ytdlp/causes.js';
import { Capture } from './capture.js';
import { Labeller } from './labeller.js';
import { LiveChat } from './live-chat.js';
import { RecordingSettings } from './recording.settings.js';
import { Scout, type Sighting } from './scout.js';
import type { Label, Tape } from './tape.js';

/** With these a site says that there is no such stream now. Any other refusal says nothing about it. */
const OVER: readonly FailureCode[] = ['gone', 'needs_credentials', 'upcoming'];
/** A stream whose encoder reconnects is away for a moment, so the site must say it more than once. */
const LOOKS_TO_BELIEVE = 3;

/** Follows a stream until it is over, whatever became of the recorders before this one. */
@Injectable()
export class Recorder {
  constructor(
    private readonly scout: Scout,
    private readonly labeller: Labeller,
    private readonly chat: LiveChat,
    private readonly settings: RecordingSettings,
  ) {}

  /** Resolves once the tape has its ending. With nothing on the tape, it throws the reason. */
  async record(job: RecordStream, work: WorkContext, tape: Tape): Promise<void> {
    if (await tape.ending()) return;
    const capture = await Capture.resume(tape, this.settings.maxHours * 3_600);
    const label = capture.seconds > 0 ? await tape.label() : undefined;
    if (label && job.isStopped)
      return tape.end([warning('shorter_than_source', 'The recording was stopped before the stream ended.')]);

    const warnings = label
      ? await this.chat.beside(this.follow(job, work, capture, label), job, work, capture)
      : await this.begin(job, work, capture, tape);
    if (capture.seconds === 0)
      throw new Failure(
        'download_failed',
        `The stream gave nothing to record: ${capture.fault ?? 'it is empty'}.`,
      );
    await tape.end(warnings);
  }

  private async begin(
    job: RecordStream,
    work: WorkContext,
    capture: Capture,
    tape: Tape,
  ): Promise<Warning[]> {
    const sighting = await this.scout.look(job, work);
    if (sighting instanceof Failure) {
      // A download knows which other archives to try.
      const isWithdrawn = sighting.code !== 'upcoming' && saysItIsOver(sighting);
      throw isWithdrawn ? new Failure('not_live', sighting.message) : sighting;
    }
    const label = await this.labeller.label(job, work, tape, sighting);
    if (sighting.tuning) await capture.tune(sighting.tuning);
    const thumbnail = this.labeller
      .addThumbnail(label, sighting, work, tape)
      .catch((err: unknown) => log.warn({ err }, "could not keep the stream's thumbnail"));
    const following = this.follow(job, work, capture, label, Date.now());
    return this.chat.beside(following, job, work, capture).finally(() => thumbnail);
  }

  /** Fetches while segments come. When none do, it asks the site why, at growing intervals. */
  private async follow(job: RecordStream, work: WorkContext, capture: Capture, label: Label, lookedAt = 0) {
    const { maxHours, stallMinutes } = this.settings;
    let [flowedAt, looks, denials] = [lookedAt, 0, 0];
    const startedAt = Date.now();
    for (;;) {
      work.signal.throwIfAborted();
      const { isFlowing, isBehind } = await capture.round(work.signal);
      work.progress('downloading', 0, { recordedSeconds: capture.seconds });
      if (isFlowing) [flowedAt, looks, denials] = [Date.now(), 0, 0];
      if (capture.isFull)
        return [
          warning('shorter_than_source', `The recording reached this archive's limit of ${maxHours} hours.`),
        ];
      if (isBehind) continue;
      if (capture.hasEnded || denials === LOOKS_TO_BELIEVE) return this.finish(capture, work);
      if (Date.now() - Math.max(flowedAt, startedAt) > stallMinutes * 60_000)
        return [
          warning(
            'recording_gap',
            `The stream sent nothing for ${stallMinutes} minutes. Any rest is missing.`,
          ),
        ];

      const segmentMs = Math.min(capture.segmentSeconds, 5) * 1000;
      const patience = backoff(looks - denials, { first: segmentMs * 3, factor: 1.5, most: 30_000 });
      if (Date.now() - Math.max(flowedAt, lookedAt) < patience) {
        await pause(segmentMs / 2, work.signal);
        continue;
      }
      const seen = await this.scout.look(job, work, { fromStart: label.fromStart, format: capture.format });
      const { tuning, isOver } = read(seen, label, capture.format);
      if (tuning) await capture.tune(tuning);
      [lookedAt, looks, denials] = [Date.now(), looks + 1, isOver ? denials + 1 : 0];
    }
  }

  /** Tries once more for whatever failed, and says what is missing at the end. */
  private async finish(capture: Capture, { signal }: WorkContext): Promise<Warning[]> {
    capture.forgive();
    while ((await capture.round(signal)).isBehind);
    if (!capture.hasSeen)
      return [
        warning('recording_gap', 'The stream ended while no recorder was on it, so its end may be missing.'),
      ];
    const seconds = Math.round(capture.secondsBehind);
    return seconds > 0 ? [warning('recording_gap', `About ${seconds} s are missing at the end.`)] : [];
  }
}

function saysItIsOver(refusal: Failure): boolean {
  return OVER.includes(refusal.code) || isUnexplained(refusal);
}

/** What a later look tells of the stream that is being recorded. */
function read(seen: Sighting | Failure, { site, videoId }: Label, format?: string) {
  if (seen instanceof Failure) return { isOver: saysItIsOver(seen) };
  // A channel's address leads to its next stream.
  if (site !== 'web' && identityOfInfo(seen.found)?.videoId !== videoId) return { isOver: true };
  const isOver = seen.found.live_status !== 'is_live';
  // Another format of a finished video is numbered in its own way.
  return { isOver, tuning: !isOver || seen.tuning?.format === format ? seen.tuning : undefined };
}
