import fluent, { type FfmpegCommand } from 'fluent-ffmpeg';
import { argumentsOf, type Command } from './command.js';
import { Complaints, faultOf } from './faults.js';
import type { MediaContext } from './media-context.js';
import { Watchdog } from './watchdog.js';

const GLOBAL_OPTIONS = ['-nostdin', '-nostats', '-loglevel', 'error', '-progress', 'pipe:2'];
const PROGRESS_LINE = /^(\w+)=\s*(\S*)$/;
/** ffmpeg goes on reporting while it hangs, so only a change in one of these counts as progress. */
const COUNTERS = ['frame', 'total_size', 'out_time_us'];

export interface RunOptions {
  /** Hears how many seconds of output have been written. */
  readonly onProgress?: (seconds: number) => void;
  /** Hears each line that ffmpeg logs. */
  readonly onLog?: (line: string) => void;
  /** Further patience, for a run that has much to read before it writes. */
  readonly quietSeconds?: number;
}

/** Resolves only when ffmpeg ran to its end, so the output of a stopped run is never taken for a result. */
export async function runFfmpeg(
  context: MediaContext,
  command: Command,
  options: RunOptions = {},
): Promise<void> {
  const watchdog = new Watchdog('ffmpeg', context.stallSeconds + (options.quietSeconds ?? 0), context.signal);
  const complaints = new Complaints(context.folder);
  const counters = new Map<string, string>();
  const hear = (line: string) => {
    const [, name, value = ''] = PROGRESS_LINE.exec(line) ?? [];
    if (name === undefined) {
      if (line.trim()) options.onLog?.(line);
      return complaints.add(line);
    }
    if (!COUNTERS.includes(name) || counters.get(name) === value) return;
    counters.set(name, value);
    watchdog.feed();
    if (name === 'out_time_us' && Number(value) > 0) options.onProgress?.(Number(value) / 1e6);
  };

  const error = await finish(build(context, command).on('stderr', hear), watchdog.signal);
  watchdog.release();
  watchdog.signal.throwIfAborted();
  if (!error) return;
  if ('syscall' in error) throw new Error(`Cannot run ffmpeg. Check REPRISE_FFMPEG.`, { cause: error });
  const exitCode = /^ffmpeg exited with code (\d+)/.exec(error.message)?.[1];
  throw faultOf('ffmpeg', exitCode === undefined ? null : Number(exitCode), complaints.text);
}

function build(context: MediaContext, { inputs, graph, outputs }: Command): FfmpegCommand {
  const ffmpeg = withoutCapabilityCheck(fluent({ cwd: context.folder, stdoutLines: 10 }));
  ffmpeg.setFfmpegPath(context.ffmpeg);
  const global = [
    ...GLOBAL_OPTIONS,
    '-filter_threads',
    context.threads,
    '-filter_complex_threads',
    context.threads,
  ];
  // Options go in as separate arguments: given as an array, each is split at its space.
  for (const [index, { from, options }] of inputs.entries()) {
    const all = [...(index === 0 ? global : []), '-threads', context.threads, ...options];
    ffmpeg.input(from).inputOptions(...argumentsOf(all));
  }
  if (graph) ffmpeg.complexFilter(graph);
  for (const { to, options } of outputs) {
    ffmpeg.output(to).outputOptions(...argumentsOf(['-threads', context.threads, ...options]));
  }
  return ffmpeg;
}

/** The check costs three runs of ffmpeg, and misreads the lists that ffmpeg 7 and later print. */
function withoutCapabilityCheck(ffmpeg: FfmpegCommand): FfmpegCommand {
  return Object.assign(ffmpeg, {
    _checkCapabilities: (done: () => void) => done(),
    availableEncoders: (done: (error: null, encoders: object) => void) => done(null, {}),
  });
}

function finish(ffmpeg: FfmpegCommand, signal: AbortSignal): Promise<Error | undefined> {
  const kill = () => void ffmpeg.kill('SIGKILL');
  return new Promise((resolve) => {
    ffmpeg
      .on('start', () => (signal.aborted ? kill() : signal.addEventListener('abort', kill)))
      .on('error', (error) => resolve(error))
      .on('end', () => resolve(undefined))
      .run();
  });
}
