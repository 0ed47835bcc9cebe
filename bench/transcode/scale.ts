import type { Preset } from '#libs/media';
import type { Rig } from './rig.js';
import { describeSerialPart } from './serial-part.js';
import { run } from './tools.js';

/** One video on one worker and then on two, each worker held to a core of its own. */
export async function scale(rig: Rig, file: string, presets: readonly Preset[]): Promise<void> {
  for (const preset of presets) {
    const first = await startOnCore(0, () => rig.startWorker(preset));
    const alone = await rig.archive(file);
    const second = await startOnCore(1, () => rig.startWorker(preset));
    const serialPart = describeSerialPart(alone, first.stderr);
    const shared = await rig.archive(file);
    await Promise.all([first.stop(), second.stop()]);

    const times = `one worker ${alone.seconds.toFixed(1)} s, two ${shared.seconds.toFixed(1)} s`;
    console.log(`${preset.padEnd(10)}${times} (${(alone.seconds / shared.seconds).toFixed(2)}× as fast)`);
    console.log(serialPart);
  }
}

/** A child inherits its parent's affinity, so the worker finds out by itself that it has one core. */
async function startOnCore<T>(core: number, start: () => Promise<T>): Promise<T> {
  const { stdout } = await run('taskset', ['-pc', process.pid]);
  await run('taskset', ['-pc', core, process.pid]);
  try {
    return await start();
  } finally {
    await run('taskset', ['-pc', stdout.trim().split(' ').at(-1) ?? '', process.pid]);
  }
}
