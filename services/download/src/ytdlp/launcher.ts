import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { ProgramSettings } from '#libs/runtime';
import { Child, type LineHandler } from './child.js';
import { Installation } from './installation.js';
import { pythonOf } from './resident.js';

/** A resident pays only when runs follow each other closely, and it holds some 60 MB. */
const LINGER_MS = 5_000;

export interface Launch {
  readonly args: readonly string[];
  readonly folder: string;
  readonly signal: AbortSignal;
  readonly onStdout: LineHandler;
  readonly onStderr: LineHandler;
}

/** Starts and stops the processes of yt-dlp, without a shell. */
@Injectable()
export class Launcher implements OnModuleDestroy {
  private readonly idle = new Map<Child, { readonly pythonPath?: string; readonly timer: NodeJS.Timeout }>();
  private python?: Promise<string | undefined>;

  constructor(
    private readonly programs: ProgramSettings,
    private readonly installation: Installation,
  ) {}

  /** Resolves to the exit code. If it throws, the process has ended. */
  async launch({ args, folder, signal, onStdout, onStderr }: Launch): Promise<number> {
    const env = await this.installation.environment();
    const child = await this.start(args, folder, env);
    const stop = () => void child.kill();
    signal.addEventListener('abort', stop);
    try {
      signal.throwIfAborted();
      const code = await child.follow(onStdout, onStderr);
      signal.throwIfAborted();
      if (code < 0) throw new Error('yt-dlp was killed.');
      if (child.isAlive) this.rest(child, env);
      return code;
    } catch (error) {
      await child.kill();
      throw error;
    } finally {
      signal.removeEventListener('abort', stop);
    }
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([...this.idle.keys()].map((child) => this.wake(child).kill()));
  }

  private async start(args: readonly string[], folder: string, env: NodeJS.ProcessEnv): Promise<Child> {
    const python = await (this.python ??= pythonOf(this.programs.ytdlp));
    if (!python) return Child.plain(this.programs.ytdlp, args, folder, env);
    // One from before an update still holds the old yt-dlp.
    const ready = [...this.idle].findLast(
      ([each, { pythonPath }]) => each.isAlive && pythonPath === env.PYTHONPATH,
    );
    const child = ready ? this.wake(ready[0]) : await Child.resident(python, env);
    child.begin(args, folder);
    return child;
  }

  private rest(child: Child, { PYTHONPATH: pythonPath }: NodeJS.ProcessEnv): void {
    this.idle.set(child, { pythonPath, timer: setTimeout(() => void this.wake(child).kill(), LINGER_MS) });
  }

  private wake(child: Child): Child {
    clearTimeout(this.idle.get(child)?.timer);
    this.idle.delete(child);
    return child;
  }
}
