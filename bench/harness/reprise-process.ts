import { type ChildProcess, spawn } from 'node:child_process';
import { join } from 'node:path';
import { type Environment, pause } from '#libs/runtime';
import { packageRoot } from '../../cli/src/package.js';

const BUILT_CLI = join(packageRoot, 'dist/cli/src/main.js');

/** The only settings that pass from the caller's shell: the rest could point a trial at a real archive. */
const INHERITED = /^(?!REPRISE_)|^REPRISE_(CACHE_DIR|FFMPEG|FFPROBE|YTDLP)$/;

export interface Outcome {
  /** Null if a signal ended it. */
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface ProcessOptions {
  readonly cwd?: string;
  readonly input?: string;
  /** Another installation's entry point. */
  readonly cli?: string;
}

/** The built `reprise` command, in a process of its own. */
export class RepriseProcess {
  stdout = '';
  stderr = '';
  readonly ended: Promise<Outcome>;
  private readonly child: ChildProcess;
  private hasEnded = false;

  constructor(
    args: readonly string[],
    env: Environment,
    { cwd, input, cli = BUILT_CLI }: ProcessOptions = {},
  ) {
    const inherited = Object.fromEntries(
      Object.entries(process.env).filter(([name]) => INHERITED.test(name)),
    );
    const child = spawn(process.execPath, [cli, ...args], { cwd, env: { ...inherited, ...env } });
    child.stdin.on('error', () => undefined).end(input);
    child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.child = child;
    this.ended = new Promise((resolve) => {
      child.on('close', (code) => {
        this.hasEnded = true;
        resolve({ code, stdout: this.stdout, stderr: this.stderr });
      });
    });
  }

  get pid(): number {
    if (this.child.pid === undefined) throw new Error('The process did not start.');
    return this.child.pid;
  }

  /** Resolves when it has printed this, and fails with its output if it ends first. */
  async says(pattern: RegExp): Promise<RegExpExecArray> {
    for (;;) {
      const match = pattern.exec(this.stdout) ?? pattern.exec(this.stderr);
      if (match) return match;
      if (this.hasEnded)
        throw new Error(`reprise ended before it said ${pattern}:\n${this.stderr.slice(-4_000)}`);
      await pause(25);
    }
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<Outcome> {
    this.child.kill(signal);
    return this.ended;
  }
}
