// Whether cost grows with the archive, under `reprise up`. The baseline of each figure is the smaller archive's.
// npm run bench -- archive [SMALL LARGE] [--mirror-seconds 30] [--without export|mirror|s3]...
import { parseArgs } from 'node:util';
import pg from 'pg';
import { z } from 'zod';
import { ArchiveSettings } from '#libs/object-store';
import { note, table } from '../../cli/src/output.js';
import { TrialStack } from '../harness/trial-stack.js';
import { timePages } from './pages.js';
import { countS3Calls } from './s3-calls.js';
import { seed } from './seed.js';
import { timeCommand, timeMirror, type Walk } from './walks.js';

/** How much more a page, a video of a walk, or the memory may cost in the larger archive. */
const MOST_GROWTH = 1.5;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'mirror-seconds': { type: 'string', default: '30' },
    without: { type: 'string', multiple: true, default: [] },
  },
});
const Count = z.coerce.number().int().min(1);
const sizes = [Count.parse(positionals[0] ?? 10_000), Count.parse(positionals[1] ?? 100_000)];
const without = z.array(z.enum(['export', 'mirror', 's3'])).parse(values.without);

const figures: Record<string, number>[] = [];
for (const videos of sizes) figures.push(await measure(videos));
const [small = {}, large = {}] = figures;
const rows = Object.entries(small).map(([name, before]) => {
  const after = large[name] ?? NaN;
  const verdict = name.startsWith('baseline') ? '' : after / before <= MOST_GROWTH ? 'level' : 'GROWS';
  return [name, before.toFixed(2), after.toFixed(2), `${(after / before).toFixed(2)}×`, verdict];
});
console.log(
  table(['', ...sizes.map((videos) => `${videos.toLocaleString('en')} VIDEOS`), 'RATIO', ''], rows),
);

if (!without.includes('s3')) {
  const calls = Object.entries(await countS3Calls()).map(([name, { A, B, free }]) => [
    name,
    ...[A, B, free].map((count) => count.toFixed(1)),
  ]);
  console.log(`\n${table(['S3 CALLS FOR', 'CLASS A', 'CLASS B', 'FREE'], calls)}`);
}

async function measure(videos: number): Promise<Record<string, number>> {
  const found: Record<string, number> = {};
  const add = (name: string, walk: Walk) => {
    note(`${videos} videos: ${name} passed ${walk.videos} in ${(walk.ms / 1000).toFixed(1)} s`);
    found[`${name}, ms a video`] = walk.ms / walk.videos;
    found[`${name}, MB in the stack`] = walk.stackMemory;
    if (walk.commandMemory > 0) found[`${name}, MB in the command`] = walk.commandMemory;
  };

  const stack = await TrialStack.start({
    without: ['download', 'transcode'],
    env: { REPRISE_LOG_LEVEL: 'warn' },
  });
  try {
    note(`${videos} videos: seeding`);
    seed(z.string().parse(new ArchiveSettings(stack.env).address.folder), videos);
    add('rebuild', await timeCommand(stack, videos, ['rebuild']));
    await vacuum(stack);
    for (const [page, ms] of Object.entries(await timePages(stack, videos))) found[`${page}, ms`] = ms;
    add('verify', await timeCommand(stack, videos, ['verify']));
    if (!without.includes('export')) add('an export with nothing to do', await exportTwice(stack, videos));
    if (!without.includes('mirror')) {
      add("the mirror's catch-up", await timeMirror(stack, videos, Count.parse(values['mirror-seconds'])));
    }
    return found;
  } finally {
    await stack.stop();
  }
}

/** As Postgres would by itself within minutes, and would otherwise do in the middle of a measurement. */
async function vacuum(stack: TrialStack): Promise<void> {
  const database = new pg.Client(stack.env.REPRISE_DATABASE_URL);
  await database.connect();
  await database.query('VACUUM ANALYZE').finally(() => database.end());
}

async function exportTwice(stack: TrialStack, videos: number): Promise<Walk> {
  const args = ['export', 'jekyll', stack.folder.file('export'), '--media-url', 'https://cdn.example'];
  await timeCommand(stack, videos, args);
  const again = await timeCommand(stack, videos, args);
  if (again.written > 0) throw new Error(`The second export wrote ${again.written} files.`);
  return again;
}
