import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Injectable } from '@nestjs/common';
import { Failure } from '#libs/contracts';
import { describeError, log, ProgramSettings, redact } from '#libs/runtime';
import { commonArguments } from './arguments.js';
import { failureOf } from './causes.js';
import { Installation } from './installation.js';
import { YtDlpSettings } from './ytdlp.settings.js';

const BAD_OPTIONS = 2;
const KEPT_LINES = 100;
const LONGEST_LINE = 1_000;

export interface Run {
  readonly url?: string;
  /** In place of an address: what an extractor would have made of one. */
  readonly info?: object;
  readonly args: readonly string[];
  /** A private folder, in which it runs. */
  readonly folder: string;
  readonly allowGeneric?: boolean;
  /** A Netscape cookie file's text. */
  readonly cookies?: string;
  readonly signal: AbortSignal;
  /** Gets each line of stdout, and is awaited. If it throws, yt-dlp is stopped and the run throws the same. */
  readonly onLine?: (line: string) => Promise<void> | void;
}

export interface Outcome {
  readonly warnings: readonly string[];
  /** Why it exited with an error, if it did. What it printed before may still be good. */
  readonly failure?: Failure;
}

/** Runs yt-dlp, without a shell. */
@Injectable()
export class YtDlp {
  constructor(
    private readonly programs: ProgramSettings,
    private readonly settings: YtDlpSettings,
    private readonly installation: Installation,
  ) {}

  async run(run: Run): Promise<Outcome> {
    const [args, env] = await Promise.all([this.argumentsOf(run), this.installation.environment()]);
    run.signal.throwIfAborted();
    // In a process group of its own, so that stopping it also stops its ffmpeg.
    const child = spawn(this.programs.ytdlp, args, {
      cwd: run.folder,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: true,
    });
    await once(child, 'spawn').catch((cause: unknown) => {
      throw new Error(`Cannot run yt-dlp (${describeError(cause)}). Check REPRISE_YTDLP.`, { cause });
    });

    const closed = once(child, 'close');
    const stderr: string[] = [];
    createInterface({ input: child.stderr }).on('line', (line) => {
      if (stderr.push(this.scrub(line).slice(0, LONGEST_LINE)) > KEPT_LINES) stderr.shift();
    });
    const stop = () => kill(child);
    run.signal.addEventListener('abort', stop);
    try {
      run.signal.throwIfAborted();
      for await (const line of createInterface({ input: child.stdout })) await run.onLine?.(line);
    } catch (error) {
      stop();
      child.stdout.destroy();
      throw error;
    } finally {
      await closed;
      run.signal.removeEventListener('abort', stop);
    }
    run.signal.throwIfAborted();
    return outcomeOf(child, stderr);
  }

  private async argumentsOf({
    url,
    info,
    args,
    folder,
    cookies,
    allowGeneric = false,
  }: Run): Promise<string[]> {
    // yt-dlp rewrites this file as it exits, so no two runs may share one.
    const jar = join(folder, 'cookies.txt');
    if (cookies) await writeFile(jar, cookies, { mode: 0o600 });
    const given = join(folder, 'given.json');
    if (info) await writeFile(given, JSON.stringify(info));
    return [
      ...commonArguments(this.settings, this.programs.ffmpeg, allowGeneric),
      ...(cookies ? ['--cookies', jar] : []),
      ...(info ? ['--load-info-json', given] : []),
      ...args,
      ...this.settings.extraArgs,
      ...(url ? ['--', url] : []),
    ];
  }

  private scrub(line: string): string {
    const tokens = this.settings.poToken?.split(',').map((each) => each.slice(each.indexOf('+') + 1)) ?? [];
    return redact(tokens.reduce((text, token) => text.replaceAll(token, '***'), line));
  }
}

function outcomeOf({ exitCode, signalCode }: ChildProcess, stderr: readonly string[]): Outcome {
  const warnings = stderr.filter((line) => line.startsWith('WARNING:'));
  for (const warning of warnings) log.debug(warning);
  if (exitCode === 0) return { warnings };
  if (signalCode) throw new Error(`yt-dlp was killed by ${signalCode}.`);

  const lastLine = stderr.findLast(Boolean) ?? `yt-dlp exited with ${exitCode}`;
  if (exitCode === BAD_OPTIONS) {
    const advice = 'Check REPRISE_YTDLP_ARGS, and that yt-dlp is up to date.';
    return { warnings, failure: new Failure('download_failed', `${lastLine}. ${advice}`) };
  }
  const failures = stderr.filter((line) => line.startsWith('ERROR:')).map((line) => failureOf(line));
  const failure =
    failures.find(({ code }) => code === 'rate_limited') ??
    failures.find(({ code }) => code !== 'download_failed') ??
    failures[0];
  return { warnings, failure: failure ?? failureOf(lastLine) };
}

function kill({ pid, exitCode, signalCode }: ChildProcess): void {
  if (pid === undefined || exitCode !== null || signalCode !== null) return;
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (err) {
    log.debug({ err }, 'yt-dlp had already ended');
  }
}
