// Live streams. `npm run bench -- live [PART [SIZE]]` runs one part, or all of them.
import { measureChat } from './chat.js';
import { measureRecorder } from './recorder.js';

const PARTS: Record<string, (size?: number) => Promise<void>> = {
  chat: measureChat,
  recorder: measureRecorder,
};

const [wanted, size] = process.argv.slice(2);
const parts = Object.entries(PARTS).filter(([name]) => wanted === undefined || name === wanted);
if (parts.length === 0)
  throw new Error(`There is no part ${wanted}. Try ${Object.keys(PARTS).join(' or ')}.`);

for (const [, measure] of parts) await measure(size === undefined ? undefined : Number(size));
