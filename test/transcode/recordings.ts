// Recordings that change midway. Each shows a white flash and sounds an 880 Hz beep together, at 1, 3, 5… s.
import { randomUUID } from 'node:crypto';
import { readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import { ffmpeg } from '../../bench/transcode/tools.js';
import { generate } from '../support/clips.js';
import { play, probe } from './examine.js';
import { words } from './kinds.js';

export const PIECE_SECONDS = 4;
const TS_PACKET = 188;
const RATE = 8_000;

export const flashes = (size = '64x36', seconds = PIECE_SECONDS) =>
  `-f lavfi -i testsrc2=s=${size}:r=15:d=${seconds},eq=brightness=-0.2,drawbox=c=white:t=fill:enable=between(mod(t\\,2)\\,0.999\\,1.25)`;
export const beeps = (rate = 48_000, seconds = PIECE_SECONDS, pitch = 880) =>
  `-f lavfi -i aevalsrc=0.5*sin(2*PI*${pitch}*t)*between(mod(t\\,2)\\,1\\,1.25):s=${rate}:d=${seconds}`;
export const H264 = '-c:v libx264 -preset ultrafast -bf 2 -g 15 -pix_fmt yuv420p';

export interface Piece {
  rate?: number;
  channels?: number;
  codec?: string;
  size?: string;
  /** Of the picture. The sound has the next, unless it is told its own. */
  pid?: number;
  soundPid?: number;
  /** How far the clock leaps before this piece, in seconds. */
  leap?: number;
  /** Loses or overwrites a few packets, at this share of the piece. */
  damage?: { kind: 'lost' | 'noise'; at: number };
}

/** Pieces of MPEG-TS end to end, as a recorder writes them. */
export async function recording(pieces: readonly Piece[]): Promise<Buffer> {
  const parts = [];
  let clock = 100;
  for (const [index, piece] of pieces.entries()) {
    const {
      rate,
      channels = 2,
      codec = 'aac',
      size,
      pid = 256,
      soundPid = pid + 1,
      leap = 0,
      damage,
    } = piece;
    clock += leap;
    const tracks = `${H264} -c:a ${codec} -ac ${channels} -streamid 0:${pid} -streamid 1:${soundPid}`;
    const muxing = `-tables_version ${index} -output_ts_offset ${clock.toFixed(2)} -muxdelay 0`;
    const bytes = await readFile(
      await generate('ts', words(`${flashes(size)} ${beeps(rate)} ${tracks} ${muxing}`)),
    );
    parts.push(damage ? damaged(bytes, damage) : bytes);
    clock += PIECE_SECONDS + 0.03;
  }
  return Buffer.concat(parts);
}

function damaged(bytes: Buffer, { kind, at }: Piece['damage']): Buffer {
  const start = Math.floor((at * bytes.length) / TS_PACKET) * TS_PACKET;
  const end = start + 12 * TS_PACKET;
  if (kind === 'noise') return bytes.fill('noise', start, end);
  return Buffer.concat([bytes.subarray(0, start), bytes.subarray(end)]);
}

/** Eight seconds of FLV, whose clock moves by `shift` seconds at the keyframe in its middle, as at a reconnect. */
export async function liveFlv(shift: number): Promise<Buffer> {
  const options = `${flashes(undefined, 8)} ${beeps(undefined, 8)} ${H264} -c:a aac -flvflags no_duration_filesize`;
  const bytes = await readFile(await generate('flv', words(options)));
  let hasReconnected = false;
  for (let tag = 13; tag + 11 < bytes.length; tag += 15 + bytes.readUIntBE(tag + 1, 3)) {
    const time = bytes.readUIntBE(tag + 4, 3);
    hasReconnected ||= bytes[tag] === 9 && bytes[tag + 11] === 0x17 && time >= 3_900;
    if (hasReconnected) bytes.writeUIntBE(Math.max(0, time + shift * 1000), tag + 4, 3);
  }
  return bytes;
}

/** When each flash begins, counted from the first frame. Only the middle is looked at, since there may be bars. */
export async function flashesIn(path: string): Promise<number[]> {
  const middle = [
    '-an',
    '-vf',
    'crop=4:4',
    '-fps_mode',
    'passthrough',
    '-enc_time_base',
    '1/1000',
    '-c:v',
    'ffv1',
  ];
  const { frames } = await inTemporary('mkv', ['-i', path, ...middle], play);
  const isWhite = (index: number) => frames[index]?.pixels.every((level) => level > 235);
  return frames.filter((_, index) => isWhite(index) && !isWhite(index - 1)).map(({ time }) => time);
}

/** When each beep begins, counted from the first frame, and its pitch. */
export async function beepsIn(path: string, track = 0): Promise<{ time: number; pitch: number }[]> {
  const shift = -Number((await probe(path)).video?.start_time ?? 0);
  const reading = ['-copyts', '-itsoffset', shift.toFixed(6), '-i', path, '-map', `0:a:${track}`];
  const mono = words(`-af aresample=async=1:first_pts=0 -ac 1 -ar ${RATE} -f s16le`);
  const samples = new Int16Array(
    Uint8Array.from(await inTemporary('pcm', [...reading, ...mono], readFile)).buffer,
  );

  const found = [];
  for (let at = 0; at < samples.length; at++) {
    if (Math.abs(samples[at]) < 2_000) continue;
    const steady = samples.subarray(at + RATE / 20, at + RATE / 5);
    const crossings = steady.filter(
      (level, index) => index > 0 && level < 0 !== steady[index - 1] < 0,
    ).length;
    found.push({ time: at / RATE, pitch: Math.round(((crossings / 2) * RATE) / steady.length) });
    at += RATE / 2;
  }
  return found;
}

/** Every flash and beep of so many pieces, together, at 880 Hz, and about two seconds after the last. */
export async function expectEveryCue(path: string, pieces: number) {
  const [seen, heard] = await Promise.all([flashesIn(path), beepsIn(path)]);
  expect({ flashes: seen.length, beeps: heard.length }).toEqual({ flashes: 2 * pieces, beeps: 2 * pieces });
  for (const [index, time] of seen.entries()) {
    expect(Math.abs(time - (seen[index - 1] ?? -1) - 2)).toBeLessThan(0.35);
    expect(Math.abs(heard[index].time - time)).toBeLessThan(0.13);
    expect(Math.abs(heard[index].pitch - 880)).toBeLessThan(15);
  }
}

async function inTemporary<T>(
  extension: string,
  options: string[],
  read: (path: string) => Promise<T>,
): Promise<T> {
  const path = join(tmpdir(), `reprise-test-${randomUUID()}.${extension}`);
  await ffmpeg(...options, path);
  return read(path).finally(() => rm(path));
}
