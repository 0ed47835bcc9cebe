import { existsSync, readdirSync } from 'node:fs';
import { providePrograms } from '../cli/src/programs/provide.js';

const entryOf = (name: string) => new URL(`${name}/main.js`, import.meta.url);
const benchmarks = readdirSync(new URL('.', import.meta.url)).filter((name) => existsSync(entryOf(name)));

// The benchmark finds its own arguments where a script would.
const [name = ''] = process.argv.splice(2, 1);
if (!benchmarks.includes(name)) {
  console.error(`Usage: npm run bench -- NAME [ARGUMENTS]\nBenchmarks: ${benchmarks.join(', ')}`);
  process.exit(1);
}

await providePrograms(['download', 'transcode']);
await import(entryOf(name).href);
