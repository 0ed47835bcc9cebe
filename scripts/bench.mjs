import './build.mjs';

await import(new URL('../dist/bench/run.js', import.meta.url).href);
