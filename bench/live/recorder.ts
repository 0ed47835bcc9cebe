import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Receipt, RequestView } from '#libs/contracts';
import { pause } from '#libs/runtime';
import { LiveStream, makeFootage } from '../harness/live-stream.js';
import { footprintsOf } from '../harness/memory.js';
import { TrialStack } from '../harness/trial-stack.js';
import { until } from '../harness/until.js';

const WINDOW_SECONDS = 60;
const STEP_SECONDS = 30;
/** More than the broker waits for a silent worker, and a new one takes to join. */
const KILL_SECONDS = 90;

/**
 * Records a stream whose site keeps one minute. The recorder is killed while it airs at its real pace. The rest airs
 * as fast as the next recorder takes it, which is weighed after a tenth of `minutes` and after all of them.
 */
export async function measureRecorder(minutes = 100): Promise<void> {
  const seconds = KILL_SECONDS + minutes * 60;
  const footage = await makeFootage(seconds);
  const stream = (await LiveStream.start(footage, WINDOW_SECONDS)).air(1);
  const scratch = mkdtempSync(join(tmpdir(), 'reprise-scratch-'));
  const stack = await TrialStack.start({ without: ['download'] });
  try {
    const first = await stack.run('download');
    const wishes = { url: stream.url('ts.m3u8'), profile: 'original', options: { live: true } };
    const { id } = await stack.client.post('/requests', Receipt, wishes);
    const request = () => stack.client.get(`/requests/${id}`, RequestView);
    const recorded = async () => (await request()).recordedSeconds ?? 0;
    await until(recorded);
    const second = await stack.run('download', { REPRISE_SCRATCH_DIR: scratch });

    await first.stop('SIGKILL');
    const [killedAt, atKill] = [Date.now(), await recorded()];
    let takeover: number | undefined;
    for (let aired = 1; aired < KILL_SECONDS; aired++) {
      await pause(killedAt + aired * 1000 - Date.now());
      stream.air(1);
      if ((await recorded()) > atKill) takeover ??= (Date.now() - killedAt) / 1000;
    }
    console.log(
      `Killed, with a window of ${WINDOW_SECONDS} s: recording again after ${takeover?.toFixed(0)} s.`,
    );

    const weighAt = [(minutes * 60) / 10, minutes * 60];
    for (let aired = STEP_SECONDS; aired <= minutes * 60; aired += STEP_SECONDS) {
      const goal = (await recorded()) + STEP_SECONDS - 2;
      stream.air(STEP_SECONDS);
      await until(async () => (await recorded()) >= goal);
      if (!weighAt.some((at) => aired - STEP_SECONDS < at && at <= aired)) continue;
      const kilobytes = Number.parseInt(execFileSync('du', ['-sk', scratch], { encoding: 'utf8' }));
      console.log(
        `After ${aired / 60} min: ${footprintsOf([second.pid])[0]?.pss} MB of memory, ${kilobytes} kB of scratch.`,
      );
    }

    stream.state = 'ended';
    await until(async () => (await request()).state === 'archived', { timeoutMs: 900_000 });
    const gaps = (await request()).warnings.filter(({ code }) => code === 'recording_gap');
    console.log(
      `Archived ${seconds} s of stream with ${gaps.length} gaps.`,
      ...gaps.map(({ message }) => message),
    );
    if (gaps.length > 0) process.exitCode = 1;
  } finally {
    stream[Symbol.dispose]();
    await stack.stop();
    rmSync(scratch, { recursive: true });
  }
}
