import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Failure } from '#libs/contracts';
import { log, ProgramSettings, redact } from '#libs/runtime';
import { commonArguments } from './arguments.js';
import { failureOf } from './causes.js';
import type { CookieLoan } from './cookie-loans.js';
import { joinExtractorArguments, youtubeArguments } from './extractor-arguments.js';
import { Launcher } from './launcher.js';
import { YtDlpSettings } from './ytdlp.settings.js';

const JAR = 'cookies.txt';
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
  /** After a failure: asks the site in more ways, at the price of more requests. */
  readonly triesHarder?: boolean;
  readonly cookies?: CookieLoan;
  readonly signal: AbortSignal;
  /** Gets each line of stdout, and is awaited. If it throws, yt-dlp is stopped and the run throws the same. */
  readonly onLine?: (line: string) => Promise<void> | void;
}

export interface Outcome {
  readonly warnings: readonly string[];
  /** Why it exited with an error, if it did. What it printed before may still be good. */
  readonly failure?: Failure;
}

/** Runs yt-dlp with the operator's settings, and says how it went. */
@Injectable()
export class YtDlp {
  constructor(
    private readonly programs: ProgramSettings,
    private readonly settings: YtDlpSettings,
    private readonly launcher: Launcher,
  ) {}

  async run(run: Run): Promise<Outcome> {
    const { folder, signal, onLine: onStdout = () => undefined } = run;
    const stderr: string[] = [];
    const onStderr = (written: string) => {
      // A failed transfer is told as `ERROR: \r[download] Got error…`, which arrives as two lines.
      const line = stderr.at(-1) === 'ERROR: ' ? `${stderr.pop()}${written}` : written;
      if (stderr.push(this.scrub(line).slice(0, LONGEST_LINE)) > KEPT_LINES) stderr.shift();
    };
    const args = await this.argumentsOf(run);
    const exitCode = await this.launcher.launch({ args, folder, signal, onStdout, onStderr });
    await run.cookies?.takeBack(await readFile(join(folder, JAR), 'utf8'));
    return outcomeOf(exitCode, stderr);
  }

  private async argumentsOf(run: Run): Promise<string[]> {
    const { url, info, args, folder, cookies, allowGeneric = false, triesHarder = false } = run;
    // yt-dlp rewrites this file as it exits, so no two runs may share one.
    const jar = join(folder, JAR);
    if (cookies) await writeFile(jar, cookies.text, { mode: 0o600 });
    const given = join(folder, 'given.json');
    if (info) await writeFile(given, JSON.stringify(info));
    return joinExtractorArguments([
      ...commonArguments(this.settings, this.programs.ffmpeg, allowGeneric),
      ...youtubeArguments(this.settings, triesHarder),
      ...(cookies ? ['--cookies', jar] : []),
      ...(info ? ['--load-info-json', given] : []),
      ...args,
      ...this.settings.extraArgs,
      ...(url ? ['--', url] : []),
    ]);
  }

  private scrub(line: string): string {
    const tokens = this.settings.poToken?.split(',').map((each) => each.slice(each.indexOf('+') + 1)) ?? [];
    return redact(tokens.reduce((text, token) => text.replaceAll(token, '***'), line));
  }
}

function outcomeOf(exitCode: number, stderr: readonly string[]): Outcome {
  const warnings = stderr.filter((line) => line.startsWith('WARNING:'));
  for (const warning of warnings) log.debug(warning);
  if (exitCode === 0) return { warnings };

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
