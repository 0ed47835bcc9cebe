import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { parseInput } from '#libs/contracts';
import { runChaos } from './run-chaos.js';

const Count = z.coerce.number().int().min(1);
const Options = z.object({
  seed: z.string().default('1'),
  videos: Count.default(200),
  rounds: Count.default(5),
});
const text = { type: 'string' } as const;
const options = parseInput(
  Options,
  parseArgs({ options: { seed: text, videos: text, rounds: text } }).values,
);

const { figures, problems, logs } = await runChaos({
  ...options,
  replicas: ['intake', 'download', 'transcode', 'storage'],
  tell: console.error,
});
if (figures) console.table(figures);
if (problems.length === 0) {
  console.log('Every accepted request is archived exactly once, every hash matches, and staging is empty.');
} else {
  const path = join(tmpdir(), `reprise-chaos-${process.pid}.log`);
  writeFileSync(path, logs, { mode: 0o600 });
  console.log([...problems, `The services' logs are in ${path}.`].join('\n'));
  process.exitCode = 1;
}
