/** Resolves when the process is asked to stop. Repeats are ignored: npm forwards the Ctrl-C that we also get. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, resolve);
  });
}
