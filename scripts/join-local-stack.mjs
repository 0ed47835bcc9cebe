// `nest start` loads this before a service's `main.ts`. `npm start` has built the command that it uses.
// In nest-cli.json, `exec` takes the shell's place, which would otherwise swallow the signal to stop.
await import(new URL('../dist/cli/src/stack/join.js', import.meta.url).href);
