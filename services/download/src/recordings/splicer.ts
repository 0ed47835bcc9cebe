import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { Injectable } from '@nestjs/common';
import { Failure, type StagedVideo } from '#libs/contracts';
import type { WorkContext } from '#libs/messaging';
import { ProgramSettings } from '#libs/runtime';
import { gapsIn } from './gaps.js';
import type { Piece, Tape } from './tape.js';

/** Pieces of each track that one decoder can read in a row. */
type Reel = readonly (readonly Piece[])[];

const TS_SYNC_BYTE = 0x47;
const FIRST_PIPE = 3;
/** What a segment can be. A playlist in its place would make ffmpeg open other files. */
const SEGMENT_FORMATS = 'mpegts,mov,matroska,aac,mp3,ac3,eac3';

/**
 * Makes one file of a tape, from staging to staging, so that no length of stream fills a disk. Nothing is encoded.
 * Where the clock jumps or the format changes, transcode mends it.
 */
@Injectable()
export class Splicer {
  constructor(private readonly programs: ProgramSettings) {}

  async splice(tape: Tape, work: WorkContext): Promise<StagedVideo> {
    const takes = await takesOn(tape);
    const reels = takes.flatMap(({ pieces }) => reelsOf(pieces));
    const label = await tape.label();
    if (!label || reels.length === 0)
      throw new Failure('bad_media', 'The recording is no longer in staging.');

    const [only] = reels.length === 1 && reels[0]?.length === 1 ? reels[0] : [];
    const { name, contentType, content } = only?.[0]?.headerKey
      ? { name: 'media.mp4', contentType: 'video/mp4', content: bytesOf(tape, only) }
      : {
          name: 'media.ts',
          contentType: 'video/mp2t',
          content: this.asTransportStream(tape, reels, work.signal),
        };
    const key = work.stagingKey(name);
    const digest = await tape.staging.put(key, content, { contentType, signal: work.signal });
    return {
      ...label,
      files: [{ kind: 'media', key, contentType, ...digest }, ...label.files],
      warnings: [...gapsIn(takes), ...((await tape.ending()) ?? [])],
    };
  }

  private async *asTransportStream(tape: Tape, reels: readonly Reel[], signal: AbortSignal) {
    for (const reel of reels) {
      const [pieces = [], ...others] = reel;
      const start = pieces[0] && (await buffer(await tape.staging.read(pieces[0].key)));
      yield* others.length === 0 && start?.[0] === TS_SYNC_BYTE
        ? bytesOf(tape, pieces)
        : this.mux(tape, reel, signal);
    }
  }

  private async *mux(tape: Tape, reel: Reel, signal: AbortSignal): AsyncGenerator<Buffer> {
    const args = [
      // The tracks share a clock, by which they stay in step though one lacks a piece.
      ['-v', 'warning', '-nostdin', '-copyts'],
      reel.flatMap((_, track) => ['-format_whitelist', SEGMENT_FORMATS, '-i', `pipe:${FIRST_PIPE + track}`]),
      reel.flatMap((_, track) => ['-map', `${track}:v?`, '-map', `${track}:a?`]),
      ['-c', 'copy', '-avoid_negative_ts', 'make_zero', '-f', 'mpegts', 'pipe:1'],
    ].flat();
    const ffmpeg = spawn(this.programs.ffmpeg, args, {
      stdio: ['ignore', 'pipe', 'pipe', ...reel.map(() => 'pipe' as const)],
      killSignal: 'SIGKILL',
      signal,
    });
    let [said, isForeign] = ['', false];
    ffmpeg.stderr?.on('data', (text: Buffer) => {
      said = (said + text.toString()).slice(-2_000);
      isForeign ||= said.includes('muxed as a private data stream');
    });
    const outcomes = Promise.allSettled([
      once(ffmpeg, 'close'),
      ...reel.map(async (pieces, track) => {
        const pipe = ffmpeg.stdio[FIRST_PIPE + track];
        if (pipe instanceof Writable) await pipeline(bytesOf(tape, pieces), pipe);
      }),
    ]);
    try {
      if (ffmpeg.stdout) yield* ffmpeg.stdout;
      const fault = (await outcomes).find((outcome) => outcome.status === 'rejected');
      if (isForeign)
        throw new Failure('bad_media', "The stream's codec cannot be joined. Its pieces stay in staging.");
      if (fault || ffmpeg.exitCode !== 0)
        throw new Error(`Could not join the recording. ${said.trim().slice(-300)}`, { cause: fault?.reason });
    } finally {
      ffmpeg.kill('SIGKILL');
    }
  }
}

async function takesOn(tape: Tape) {
  const takes = [];
  for (const take of await tape.takes()) {
    const pieces = Array.from({ length: take.tracks }, (): Piece[] => []);
    for (const [track, list] of pieces.entries())
      for await (const piece of tape.pieces(take, track)) list.push(piece);
    if (pieces.some((list) => list.length > 0)) takes.push({ ...take, pieces });
  }
  return takes;
}

/** A new header begins a new reel. */
function reelsOf(tracks: Reel): Reel[] {
  const reels: Piece[][][] = [];
  for (const [track, pieces] of tracks.entries()) {
    let reel = -1;
    for (const [index, piece] of pieces.entries()) {
      if (index === 0 || piece.headerKey !== pieces[index - 1]?.headerKey) reel++;
      ((reels[reel] ??= [])[track] ??= []).push(piece);
    }
  }
  return reels.map((reel) => Object.values(reel));
}

async function* bytesOf({ staging }: Tape, pieces: readonly Piece[]): AsyncGenerator<Buffer> {
  if (pieces[0]?.headerKey) yield* await staging.read(pieces[0].headerKey);
  for (const { key } of pieces) yield* await staging.read(key);
}
