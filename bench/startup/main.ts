// How soon `reprise up` is ready, and what it holds when idle. The baseline is its three servers alone.
import { pause } from '#libs/runtime';
import { table } from '../../cli/src/output.js';
import { footprintsOf } from '../harness/memory.js';
import { type StackOptions, TrialStack } from '../harness/trial-stack.js';

const RESTARTS = 3;
const IDLE_SECONDS = Number(process.argv[2] ?? 30);

const rows = [await measure('servers alone', { only: [] }), await measure('whole stack', {})];
console.log(table(['', 'FIRST START', 'LATER STARTS', 'PROCESSES', 'PSS', 'SUM OF RSS'], rows));

async function measure(name: string, options: StackOptions): Promise<(string | number)[]> {
  const stack = new TrialStack(options);
  try {
    const seconds: string[] = [];
    for (let start = 0; start <= RESTARTS; start++) {
      if (start > 0) await stack.up.stop('SIGINT');
      const before = performance.now();
      await stack.start();
      seconds.push(((performance.now() - before) / 1000).toFixed(1));
    }
    await pause(IDLE_SECONDS * 1000);
    const memory = footprintsOf([stack.up.pid]).flatMap(({ processes, pss, rss }) => [
      processes,
      `${pss} MB`,
      `${rss} MB`,
    ]);
    return [name, `${seconds[0]} s`, `${seconds.slice(1).join(', ')} s`, ...memory];
  } finally {
    await stack.stop();
  }
}
