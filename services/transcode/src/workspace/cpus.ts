import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

type ReadFile = (path: string) => string;

/** The CPUs that this process may really use: those of its affinity, within every cgroup quota above it. */
export function usableCpus(affinity = availableParallelism(), read: ReadFile = readOrEmpty): number {
  const quotas = [...unifiedQuotas(read), ...legacyQuotas(read)].filter((cpus) => cpus > 0);
  return Math.max(1, Math.round(Math.min(affinity, ...quotas)));
}

/** cgroup v2. Without a quota the file reads `max`, which gives NaN. */
function unifiedQuotas(read: ReadFile): number[] {
  return groupsAbove(/^0::(\/.*)$/m, read).map((group) => {
    const [quota, period] = read(posix.join('/sys/fs/cgroup', group, 'cpu.max')).split(' ');
    return Number(quota) / Number(period);
  });
}

/** cgroup v1. Without a quota the file reads -1. */
function legacyQuotas(read: ReadFile): number[] {
  return groupsAbove(/^\d+:(?:\w+,)*cpu(?:,\w+)*:(\/.*)$/m, read).map((group) => {
    const figure = (name: string) => Number(read(posix.join('/sys/fs/cgroup/cpu', group, name)));
    return figure('cpu.cfs_quota_us') / figure('cpu.cfs_period_us');
  });
}

function groupsAbove(membership: RegExp, read: ReadFile): string[] {
  const names = (membership.exec(read('/proc/self/cgroup'))?.[1] ?? '/').split('/');
  return names.map((_, depth) => names.slice(0, depth + 1).join('/'));
}

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
