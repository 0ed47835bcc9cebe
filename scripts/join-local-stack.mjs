// `nest start` loads this before a service's `main.ts`. `npm start` has built the command that it uses.
await import(new URL('../dist/cli/src/stack/join.js', import.meta.url).href);
