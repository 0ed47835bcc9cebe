import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { describeError } from '#libs/runtime';

interface ExecuteOptions extends Pick<SpawnOptions, 'cwd' | 'env' | 'uid' | 'gid'> {
  readonly input?: string;
  readonly onLine?: (line: string) => void;
}

/** Runs a program to its end, and resolves to what it printed. A failure quotes its last words. */
export async function execute(
  program: string,
  args: readonly string[],
  { input, onLine, ...options }: ExecuteOptions = {},
): Promise<string> {
  const child = spawn(program, args, { ...options, stdio: 'pipe' });
  const lines: string[] = [];
  for (const output of [child.stdout, child.stderr]) {
    createInterface(output).on('line', (line) => {
      lines.push(line);
      onLine?.(line);
    });
  }
  // A program that does not read its input is judged by its exit code alone.
  child.stdin.on('error', () => undefined).end(input);

  await once(child, 'close').catch((cause: unknown) => {
    throw new Error(`Cannot run ${program}: ${describeError(cause)}.`, { cause });
  });
  if (child.exitCode !== 0) throw new Error(`${basename(program)} failed:\n${lines.slice(-12).join('\n')}`);
  return lines.join('\n');
}
