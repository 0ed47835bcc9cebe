import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

export interface Footprint {
  readonly processes: number;
  /** In MB. Counts once a page that processes share, as Postgres's do much of theirs. Only Linux tells it. */
  readonly pss: number;
  /** In MB. Counts a shared page again for each process. */
  readonly rss: number;
}

interface Member {
  readonly pid: number;
  readonly kibibytes: number;
}

/** What each of these processes holds now, with all its descendants. */
export function footprintsOf(roots: readonly number[]): Footprint[] {
  const all = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .map(([pid = 0, parent = 0, kibibytes = 0]) => ({ pid, parent, kibibytes }));
  const descend = (member: Member): Member[] => [
    member,
    ...all.filter(({ parent }) => parent === member.pid).flatMap(descend),
  ];

  return roots.map((root) => {
    const family = all.filter(({ pid }) => pid === root).flatMap(descend);
    const total = (size: (member: Member) => number) =>
      Math.round((family.reduce((sum, member) => sum + size(member), 0) * 1024) / 1e6);
    return {
      processes: family.length,
      pss: total(proportionalSize),
      rss: total(({ kibibytes }) => kibibytes),
    };
  });
}

function proportionalSize({ pid, kibibytes }: Member): number {
  try {
    return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0);
  } catch {
    return kibibytes;
  }
}
