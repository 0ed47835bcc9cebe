import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import { describeError, log } from '#libs/runtime';
import { RESIDENT } from './resident.js';

export type LineHandler = (line: string) => Promise<void> | void;

/** A process that runs yt-dlp: the program itself for one run, or a resident for one run after another. */
export class Child {
  private readonly process: ChildProcessWithoutNullStreams;
  private readonly stdout: AsyncIterator<string, undefined>;
  private readonly stderr: AsyncIterator<string, undefined>;
  private readonly exited: Promise<number>;
  private killed = false;

  private constructor(
    program: string,
    args: readonly string[],
    options: { cwd: string; env: NodeJS.ProcessEnv },
    private readonly mark?: string,
  ) {
    // In a process group of its own, so that stopping it also stops its ffmpeg.
    this.process = spawn(program, args, { ...options, detached: true });
    this.process.stdin.on('error', (err) => log.debug({ err }, 'yt-dlp had already ended'));
    this.stdout = createInterface({ input: this.process.stdout })[Symbol.asyncIterator]();
    this.stderr = createInterface({ input: this.process.stderr })[Symbol.asyncIterator]();
    this.exited = new Promise((resolve) => this.process.on('exit', (code) => resolve(code ?? -1)));
  }

  static async plain(program: string, args: readonly string[], cwd: string, env: NodeJS.ProcessEnv) {
    const child = await new Child(program, args, { cwd, env }).started();
    child.process.stdin.end();
    return child;
  }

  static resident(python: string, env: NodeJS.ProcessEnv): Promise<Child> {
    const mark = randomUUID();
    return new Child(python, ['-c', RESIDENT, mark], { cwd: tmpdir(), env }, mark).started();
  }

  get isAlive(): boolean {
    return !this.killed && this.process.exitCode === null && this.process.signalCode === null;
  }

  /** Gives a resident its next run. */
  begin(args: readonly string[], folder: string): void {
    this.process.stdin.write(`${JSON.stringify({ args, folder })}\n`);
  }

  /** Passes on one run's output, and resolves to its exit code, which is negative if a signal ended it. */
  async follow(onStdout: LineHandler, onStderr: LineHandler): Promise<number> {
    const [code] = await Promise.all([this.read(this.stdout, onStdout), this.read(this.stderr, onStderr)]);
    return code ?? this.exited;
  }

  async kill(): Promise<void> {
    const { pid, stdout } = this.process;
    try {
      if (pid !== undefined && this.isAlive) process.kill(-pid, 'SIGKILL');
    } catch (err) {
      log.debug({ err }, 'yt-dlp had already ended');
    }
    this.killed = true;
    await this.exited;
    // What is left unread would keep the pipe open.
    stdout.resume();
  }

  private async started(): Promise<this> {
    await once(this.process, 'spawn').catch((cause: unknown) => {
      throw new Error(`Cannot run yt-dlp (${describeError(cause)}). Check REPRISE_YTDLP.`, { cause });
    });
    return this;
  }

  private async read(lines: AsyncIterator<string, undefined>, onLine: LineHandler) {
    for (let line = await lines.next(); !line.done && !this.killed; line = await lines.next()) {
      if (this.mark && line.value.startsWith(this.mark)) return Number(line.value.slice(this.mark.length));
      await onLine(line.value);
    }
    return undefined;
  }
}
