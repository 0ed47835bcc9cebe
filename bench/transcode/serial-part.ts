import { z } from 'zod';
import { EncodeAudio, EncodeChunk } from '#libs/contracts';
import type { Archived } from './rig.js';

const PODS = [8, 32, 128];

const JobDone = z.object({ requestId: z.string(), job: z.string(), time: z.coerce.date(), ms: z.number() });

/**
 * The serial part is all the time in which nothing was being encoded: upload, plan, join, check, store and index.
 * The projection is Amdahl's law for one-core pods, given a video long enough to have chunks for them all.
 */
export function describeSerialPart({ requestId, seconds }: Archived, log: string): string {
  const parts = log
    .split('\n')
    .flatMap((line) => (line.includes('"job done"') ? [JobDone.parse(JSON.parse(line))] : []))
    .filter(
      (done) => done.requestId === requestId && [EncodeChunk.subject, EncodeAudio.subject].includes(done.job),
    )
    .map(({ job, time, ms }) => ({ job, start: (time.getTime() - ms) / 1000, end: time.getTime() / 1000 }));
  if (parts.length === 0) return '          nothing was encoded';

  const sum = (some: typeof parts) => some.reduce((total, { start, end }) => total + end - start, 0);
  const work = sum(parts);
  const audio = sum(parts.filter(({ job }) => job === EncodeAudio.subject));
  const serial =
    seconds - (Math.max(...parts.map(({ end }) => end)) - Math.min(...parts.map(({ start }) => start)));
  // The audio runs beside the chunks, but cannot be divided.
  const speedUp = (pods: number) => (serial + work) / (serial + Math.max(work / pods, audio));
  return [
    `serial ${serial.toFixed(2)} s, ${((100 * serial) / work).toFixed(1)}% of ${work.toFixed(1)} s of encoding`,
    `(${parts.length} parts, audio ${audio.toFixed(1)} s); projected`,
    PODS.map((pods) => `${speedUp(pods).toFixed(1)}× on ${pods}`).join(', '),
  ].reduce((line, words) => `${line} ${words}`, ' '.repeat(9));
}
