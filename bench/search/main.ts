import { resolve } from 'node:path';
import { Command } from 'commander';
import { DatabaseSettings, openDatabase } from '#libs/database';
import { ApiClient } from '../../cli/src/api-client.js';
import { note, table } from '../../cli/src/output.js';
import { catalogSchema } from '../../services/catalog/src/catalog.schema.js';
import { TrialStack } from '../harness/trial-stack.js';
import { load } from './load.js';
import { drawQueries } from './queries.js';
import { checkRecall } from './recall.js';
import { OverHttp, PlainScan } from './searchers.js';
import { percentile, time, type Timing } from './timing.js';
import { readTitles } from './titles.js';

const TARGET = { p95Ms: 50, growth: 3 };
const WARM_UP_EACH = 20;
/** The scan is slow and steady, so a sample of the queries will do. */
const SCAN_EVERY = 10;

const command = new Command('npm run bench -- search')
  .argument('<file>', 'one {id, title, talent, publishedAt} a line, gzipped or not')
  .option('--each <count>', 'queries of each kind', Number, 50)
  .option('--times <count>', 'how many times the rows the larger archive has', Number, 10)
  .option('--keep <folder>', 'keep the loaded archives here, and use them again')
  .option('--no-recall', 'do not check what is found')
  .option('--no-timing', 'do not measure speed')
  .parse();
const options = command.opts<{
  each: number;
  times: number;
  keep?: string;
  recall: boolean;
  timing: boolean;
}>();

const titles = readTitles(command.args[0] ?? '');
const drawn = drawQueries(titles, WARM_UP_EACH + options.each);
const kinds = [...new Set(drawn.map(({ kind }) => kind))];
const byKind = kinds.map((wanted) => drawn.filter(({ kind }) => kind === wanted));
const warmUp = byKind.flatMap((queries) => queries.slice(0, WARM_UP_EACH));
const queries = byKind.flatMap((queries) => queries.slice(WARM_UP_EACH));

async function measure(copies: number): Promise<{ reprise: Timing[]; scan: Timing[] }> {
  const keepIn = options.keep && resolve(options.keep, `${titles.length}x${copies}`);
  const stack = await TrialStack.start({ only: [], keepIn });
  const database = await openDatabase(catalogSchema, new DatabaseSettings(stack.env));
  try {
    note(`Loading ${titles.length * copies} videos…`);
    await load(database, titles, copies);
    // Started after the load, the catalog knows the statistics that it would otherwise learn within a minute.
    const [web] = await Promise.all([stack.run('web'), stack.run('catalog')]);
    const reprise = new OverHttp(new ApiClient(web.url, stack.adminKey));
    const scan = new PlainScan(database);

    note('Searching…');
    if (options.recall && copies === 1) console.log(`${await checkRecall(queries, reprise, scan)}\n`);
    if (!options.timing) return { reprise: [], scan: [] };
    await time(warmUp, reprise);
    const sample = queries.filter((_, at) => at % SCAN_EVERY === 0);
    return { reprise: await time(queries, reprise), scan: await time(sample, scan) };
  } finally {
    await database.destroy();
    await stack.stop();
  }
}

const small = await measure(1);
const large = await measure(options.times);

if (options.timing) {
  const rowOf = (name: string, isCounted: (timing: Timing) => boolean) => [
    name,
    ...[small.reprise, small.scan, large.reprise, large.scan].map((timings) =>
      [50, 95].map((percent) => percentile(timings.filter(isCounted), percent).toFixed(1)).join(' / '),
    ),
  ];
  const headings = [1, options.times].flatMap((copies) => [`REPRISE, ${titles.length * copies}`, 'ILIKE']);
  const rows = kinds.map((wanted) => rowOf(wanted, ({ kind }) => kind === wanted));
  console.log(table(['P50 / P95, MS', ...headings], [...rows, rowOf('all', () => true)]));

  const p95 = percentile(small.reprise, 95);
  const growth = percentile(large.reprise, 95) / p95;
  const verdict = (isMet: boolean) => (isMet ? 'met' : 'MISSED');
  console.log(`\np95 is ${p95.toFixed(1)} ms. Target ${TARGET.p95Ms} ms: ${verdict(p95 < TARGET.p95Ms)}.`);
  console.log(
    `At ${options.times}× the rows it is ${growth.toFixed(2)}× that. Target ${TARGET.growth}×: ${verdict(growth <= TARGET.growth)}.`,
  );
}
