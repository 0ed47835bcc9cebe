import './build.mjs';

// Imported rather than spawned: signals reach the stack directly, and no idle parent holds memory.
process.argv.splice(2, 0, 'up');
await import(new URL('../dist/cli/src/main.js', import.meta.url).href);
