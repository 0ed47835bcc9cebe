import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { archiveKeys } from '#libs/contracts';
import { pause } from '#libs/runtime';
import { footprintsOf } from '../harness/memory.js';
import type { TrialStack } from '../harness/trial-stack.js';
import { until } from '../harness/until.js';

const SAMPLE_MS = 1_000;

/** One pass over the archive. Memory is the peak, in MB. */
export interface Walk {
  readonly videos: number;
  readonly ms: number;
  /** Of `reprise up` with its servers. */
  readonly stackMemory: number;
  readonly commandMemory: number;
}

const Report = z.object({ videos: z.int(), written: z.int().default(0) });

/** Runs a command to its end, and holds it to having met every video. */
export async function timeCommand(
  stack: TrialStack,
  videos: number,
  args: string[],
): Promise<Walk & { written: number }> {
  const command = stack.spawn([...args, '--json']);
  return watching([stack.up.pid, command.pid], async () => {
    const { code, stdout, stderr } = await command.ended;
    const report = code === 0 ? Report.parse(JSON.parse(stdout)) : undefined;
    if (report?.videos === videos) return report;
    throw new Error(
      `${args.join(' ')} did not pass all ${videos} videos:\n${stdout.slice(0, 1_000)}${stderr.slice(-1_000)}`,
    );
  });
}

/** Gives the stack an empty mirror, and counts the videos that reach it until all have, or the time is up. */
export async function timeMirror(stack: TrialStack, videos: number, mostSeconds: number): Promise<Walk> {
  const mirror = stack.folder.file('mirror');
  mkdirSync(mirror);
  await stack.up.stop();
  await stack.start({ env: { REPRISE_MIRROR_DIR: mirror } });

  const site = join(mirror, archiveKeys.root, 'youtube');
  await until(() => existsSync(site), { intervalMs: 10 });
  return watching([stack.up.pid], async () => {
    const deadline = performance.now() + mostSeconds * 1000;
    const count = () => readdirSync(site).length;
    const before = count();
    while (count() < videos && performance.now() < deadline) await pause(250);
    return { videos: count() - before };
  });
}

async function watching<T extends { videos: number }>(
  pids: number[],
  work: () => Promise<T>,
): Promise<T & Walk> {
  let peaks = [0, 0];
  const sample = () => (peaks = footprintsOf(pids).map(({ pss }, at) => Math.max(pss, peaks[at] ?? 0)));
  const sampler = setInterval(sample, SAMPLE_MS);
  const start = performance.now();
  const result = await work().finally(() => clearInterval(sampler));
  const ms = performance.now() - start;
  const [stackMemory = 0, commandMemory = 0] = sample();
  return { ...result, ms, stackMemory, commandMemory };
}
