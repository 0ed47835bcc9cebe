import { setFlagsFromString } from 'node:v8';
import { DAY_MS } from './waiting.js';

/**
 * Resolves when the process is asked to stop, and keeps it alive until then, which a signal handler alone does not.
 * Repeats are ignored: npm forwards the Ctrl-C that we also get.
 */
export function stopSignal(): Promise<NodeJS.Signals> {
  const keepAlive = setInterval(() => undefined, DAY_MS);
  return new Promise<NodeJS.Signals>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, resolve);
  }).finally(() => clearInterval(keepAlive));
}

/**
 * On a large machine V8 lets the heap grow to four times what is live before it collects.
 * Over a long list or a long video, that garbage would be most of a process's memory.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
