import { copiesIn, dedupe, type Group, groupBy, nameOf, needsReview, type Song } from '#libs/songs';
import { Random } from './random.js';
import { respell } from './respell.js';

const SHARE_RESPELLED = 0.4;
const plainKey = (song: Song) => nameOf(song).toLowerCase();
const percent = (part: number, whole: number) => `${((100 * part) / whole).toFixed(2)}%`;

/**
 * Each row of the catalogue counts as a song of its own, and a generated respelling as its duplicate.
 * A skip is right when the copy that is kept in its place is the same row.
 */
export function measureDuplicates(
  name: string,
  catalogue: readonly Song[],
  seed: number,
  explain: boolean,
): void {
  const random = new Random(seed);
  const songs = [...new Map(catalogue.map((song) => [plainKey(song), song])).values()];
  const respelled = songs.flatMap((song, row) =>
    random.fraction() < SHARE_RESPELLED ? [{ row, ...respell(song, random) }] : [],
  );
  const copies = copiesIn([
    ...songs.map((song, row) => ({ ...song, path: `${row}/a.zip` })),
    ...respelled.map(({ song, row }) => ({ ...song, path: `${row}/b.mp3` })),
  ]);
  const rowOf = (path = '') => /\d+(?=\/)/.exec(path)?.[0];

  function score(method: string, groups: readonly Group[]) {
    const skipped = groups.flat().filter(({ fate }) => fate === 'skip');
    const wrong = skipped.filter(({ path, reason }) => rowOf(path) !== rowOf(reason));
    const right = skipped.length - wrong.length;
    return {
      wrong,
      found: new Set(skipped.map(({ path }) => path)),
      row: {
        method,
        precision: percent(right, skipped.length),
        recall: percent(right, respelled.length),
        wrong: wrong.length,
        review: groups.filter(needsReview).length,
      },
    };
  }

  const equalInLowerCase = [...groupBy(copies, plainKey).values()].flatMap((same) =>
    dedupe(same.map((copy) => ({ ...copy, artist: 'a', title: 't' }))),
  );
  const fuzzy = score('dedupe', dedupe(copies));
  console.log(
    `\nDuplicates, ${name}: ${songs.length} songs and ${respelled.length} generated respellings, seed ${seed}`,
  );
  console.table([
    fuzzy.row,
    score('dedupe --no-fuzzy', dedupe(copies, { threshold: 100 })).row,
    score('baseline: equal in lower case', equalInLowerCase).row,
  ]);
  if (!explain) return;
  const original = (path?: string) => nameOf(songs[Number(rowOf(path))] ?? { artist: '', title: '' });
  for (const copy of fuzzy.wrong) console.log(`merged: ${nameOf(copy)}  =  ${original(copy.reason)}`);
  for (const { row, song, ways } of respelled.filter(({ row }) => !fuzzy.found.has(`${row}/b.mp3`))) {
    console.log(`missed (${ways.join(', ')}): ${nameOf(song)}  =  ${original(`${row}/`)}`);
  }
}
