import { table } from '../../cli/src/output.js';
import type { Query } from './queries.js';
import type { OverHttp, PlainScan } from './searchers.js';

/** Pages through every hit of each query. Fails the run if ILIKE finds a CJK title that Reprise does not. */
export async function checkRecall(
  queries: readonly Query[],
  reprise: OverHttp,
  scan: PlainScan,
): Promise<string> {
  const distinct = [...new Map(queries.map((query) => [query.params.q, query])).values()];
  const cjk = distinct.filter(({ kind }) => kind.startsWith('CJK'));
  let [wanted, missed, halves] = [0, 0, 0];
  for (const query of cjk) {
    const hits = await scan.everyHit(query);
    // Where ズ is stored as ス and a combining mark, ILIKE finds a ス that no reader sees.
    const ids = new Set(
      hits.filter(({ title }) => title.normalize('NFC').includes(query.params.q)).map(({ id }) => id),
    );
    halves += hits.length - ids.size;
    wanted += ids.size;
    for await (const id of reprise.everyId(query)) ids.delete(id);
    missed += ids.size;
    if (ids.size > 0) console.error(`${query.params.q} misses ${[...ids].slice(0, 5).join(', ')}`);
  }
  if (missed > 0) process.exitCode = 1;

  const rows = [];
  for (const kind of ['whole title', 'romaji', 'typo', 'address']) {
    const asked = distinct.filter((query) => query.kind === kind);
    let [byReprise, byScan] = [0, 0];
    for (const query of asked) {
      if (await holds(reprise.everyId(query), query.from.id)) byReprise++;
      else console.error(`${query.params.q} misses ${query.from.title}`);
      if ((await scan.everyHit(query)).some(({ id }) => id === query.from.id)) byScan++;
    }
    rows.push([kind, asked.length, byReprise, byScan]);
  }
  return [
    `Of the ${wanted} hits that ILIKE gives for ${cjk.length} CJK queries, Reprise misses ${missed}.`,
    `Not counted: ${halves} more, where ILIKE matched half of a decomposed character.`,
    table(['QUERIES THAT FIND THEIR TITLE', 'ASKED', 'REPRISE', 'ILIKE'], rows),
  ].join('\n\n');
}

async function holds(ids: AsyncIterable<string>, wanted: string): Promise<boolean> {
  for await (const id of ids) if (id === wanted) return true;
  return false;
}
