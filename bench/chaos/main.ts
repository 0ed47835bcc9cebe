import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { parseInput } from '#libs/contracts';
import { runChaos } from './run-chaos.js';

const Count = z.coerce.number().int().min(1);
const Rounds = z.coerce.number().int().min(0);
const Options = z.object({
  seed: z.string().default('1'),
  videos: Count.default(200),
  rounds: Rounds.default(5),
  'rot-rounds': Rounds.default(4),
  minio: z.string().optional(),
});
const text = { type: 'string' } as const;
const options = parseInput(
  Options,
  parseArgs({ options: { seed: text, videos: text, rounds: text, 'rot-rounds': text, minio: text } }).values,
);

const { figures, problems, logs } = await runChaos({
  ...options,
  rotRounds: options['rot-rounds'],
  replicas: ['intake', 'download', 'transcode', 'storage'],
  tell: console.error,
});
if (figures) console.table(figures);
if (problems.length === 0) {
  console.log(
    'Every accepted request is archived exactly once, every hash matches on both sides, what was hidden is hidden, and staging is empty.',
  );
} else {
  const path = join(tmpdir(), `reprise-chaos-${process.pid}.log`);
  writeFileSync(path, logs, { mode: 0o600 });
  console.log([...problems, `The services' logs are in ${path}.`].join('\n'));
  process.exitCode = 1;
}
