import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { argumentsOf, type Input } from './command.js';
import { Complaints, faultOf } from './faults.js';
import type { MediaContext } from './media-context.js';
import { Watchdog } from './watchdog.js';

/**
 * Hands over ffprobe's output line by line, and stops it if `hear` throws. Resolves to its complaints.
 * fluent-ffmpeg's own call holds all the output in memory, and cannot be stopped.
 */
export async function runFfprobe(
  context: MediaContext,
  input: Input,
  hear: (line: string) => void,
): Promise<string> {
  const watchdog = new Watchdog('ffprobe', context.stallSeconds, context.signal);
  const complaints = new Complaints(context.folder);
  const child = spawn(
    context.ffprobe,
    ['-loglevel', 'error', ...argumentsOf(input.options), '-i', input.from],
    {
      stdio: ['ignore', 'pipe', 'pipe'],
    },
  );
  watchdog.signal.addEventListener('abort', () => child.kill('SIGKILL'));
  child.stdout.on('data', () => watchdog.feed());
  createInterface(child.stdout).on('line', (line) => {
    try {
      hear(line);
    } catch (error) {
      watchdog.abort(error);
    }
  });
  createInterface(child.stderr).on('line', (line) => complaints.add(line));

  const exitCode = await new Promise<number | null>((resolve, reject) => {
    child.on('close', resolve);
    child.on('error', (cause) => reject(new Error('Cannot run ffprobe. Check REPRISE_FFPROBE.', { cause })));
  }).finally(() => watchdog.release());

  watchdog.signal.throwIfAborted();
  if (exitCode !== 0) throw faultOf('ffprobe', exitCode, complaints.text);
  return complaints.text;
}
