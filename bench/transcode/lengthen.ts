import type { Preset } from '#libs/media';
import { pause } from '#libs/runtime';
import type { Rig } from './rig.js';
import { ffmpeg, frameTimes, run } from './tools.js';

const TIMES_AS_LONG = 10;
const SAMPLE_INTERVAL_MS = 250;

/** A worker's peak memory, and how far any frame strays in time, on a file and on ten times that file. */
export async function lengthen(rig: Rig, file: string, presets: readonly Preset[]): Promise<void> {
  const long = rig.path('long.mp4');
  await ffmpeg('-stream_loop', TIMES_AS_LONG - 1, '-i', file, '-c', 'copy', long);

  for (const preset of presets) {
    for (const source of [file, long]) {
      const worker = await rig.startWorker(preset);
      const archiving = rig.archive(source);
      const peak = await peakMemory(worker.pid, archiving);
      await worker.stop();

      const [wanted, made] = [await frameTimes(source), await frameTimes((await archiving).path)];
      const drift = wanted.reduce(
        (most, time, index) => Math.max(most, Math.abs(time - (made[index] ?? 0))),
        0,
      );
      console.log(
        `${preset.padEnd(10)}${wanted.at(-1)?.toFixed(0)} s: ${made.length} of ${wanted.length} frames,`,
        `at most ${(drift * 1000).toFixed(1)} ms out; peak ${peak.own} MB, ${peak.all} MB with ffmpeg`,
      );
    }
  }
}

/** Resident megabytes of a process, alone and with its children, until `work` settles. */
async function peakMemory(pid: number, work: Promise<unknown>): Promise<{ own: number; all: number }> {
  const ended = Promise.allSettled([work]);
  const peak = { own: 0, all: 0 };
  do {
    const { stdout } = await run('ps', ['-A', '-o', 'pid=,ppid=,rss=,comm=']);
    const processes = stdout.split('\n').map((line) => line.trim().split(/\s+/));
    const megabytes = (some: string[][]) =>
      Math.round(some.reduce((sum, row) => sum + Number(row[2]), 0) / 1024);
    const own = megabytes(processes.filter(([id]) => Number(id) === pid));
    // For a moment after the fork, a child still shows its parent's name and memory.
    const children = processes.filter(([, parent, , name]) => Number(parent) === pid && name?.includes('ff'));
    peak.own = Math.max(peak.own, own);
    peak.all = Math.max(peak.all, own + megabytes(children));
  } while (!(await Promise.race([ended, pause(SAMPLE_INTERVAL_MS)])));
  return peak;
}
