import { setFlagsFromString } from 'node:v8';

/** Resolves when the process is asked to stop. Repeats are ignored: npm forwards the Ctrl-C that we also get. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, resolve);
  });
}

/**
 * On a large machine V8 lets the heap grow to four times what is live before it collects.
 * Over a long list or a long video, that garbage would be most of a process's memory.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=30');
}
