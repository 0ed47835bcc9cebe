import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { z } from 'zod';

/** Names one process for good. An id alone does not: it is handed out again, above all after a reboot. */
export const ProcessMark = z.object({ pid: z.int().positive(), started: z.string() });
export type ProcessMark = z.infer<typeof ProcessMark>;

export function markOf(pid: number): ProcessMark {
  return { pid, started: startOf(pid) ?? 'never' };
}

export function isRunning({ pid, started }: ProcessMark): boolean {
  return startOf(pid) === started;
}

function startOf(pid: number): string | undefined {
  if (process.platform !== 'linux') {
    const options = { encoding: 'utf8', env: { PATH: '/bin:/usr/bin', TZ: 'UTC' } } as const;
    const { stdout, error } = spawnSync('ps', ['-o', 'lstart=', '-p', String(pid)], options);
    return (!error && stdout.trim()) || undefined;
  }
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    // The fields follow the program's name, which may itself hold spaces and brackets.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? undefined : `${bootId()} ${fields[19]}`;
  } catch {
    return undefined;
  }
}

function bootId(): string {
  try {
    return readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
  } catch {
    return 'boot';
  }
}
