// How soon `reprise up` is ready, and what it holds when idle. The baseline is its three servers alone.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { pause } from '#libs/runtime';
import { table } from '../../cli/src/output.js';
import { type StackOptions, TrialStack } from '../harness/trial-stack.js';

const RESTARTS = 3;
const IDLE_SECONDS = Number(process.argv[2] ?? 30);

const rows = [await measure('servers alone', { only: [] }), await measure('whole stack', {})];
console.log(table(['', 'FIRST START', 'LATER STARTS', 'PROCESSES', 'PSS', 'SUM OF RSS'], rows));

async function measure(name: string, options: StackOptions): Promise<string[]> {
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

    const family = familyOf(stack.up.pid);
    const total = (size: (member: Member) => number) =>
      `${Math.round((family.reduce((sum, member) => sum + size(member), 0) * 1024) / 1e6)} MB`;
    const times = [`${seconds[0]} s`, `${seconds.slice(1).join(', ')} s`];
    return [name, ...times, String(family.length), total(pssOf), total(({ rss }) => rss)];
  } finally {
    await stack.stop();
  }
}

interface Member {
  readonly pid: number;
  /** In KiB. */
  readonly rss: number;
}

function familyOf(root: number): Member[] {
  const all = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .map(([pid = 0, parent = 0, rss = 0]) => ({ pid, parent, rss }));
  const descend = (member: Member): Member[] => [
    member,
    ...all.filter(({ parent }) => parent === member.pid).flatMap(descend),
  ];
  return all.filter(({ pid }) => pid === root).flatMap(descend);
}

/** Counts a page that processes share once, as Postgres's do much of theirs. Only Linux tells it. */
function pssOf({ pid, rss }: Member): number {
  const path = `/proc/${pid}/smaps_rollup`;
  return existsSync(path) ? Number(/^Pss:\s+(\d+)/m.exec(readFileSync(path, 'utf8'))?.[1]) : rss;
}
