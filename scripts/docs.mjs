import './build.mjs';

await import(new URL('../dist/scripts/docs/main.js', import.meta.url).href);
