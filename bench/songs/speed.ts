import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { copiesIn, likeness, matchVideos, NameReader, parseSong, type Song } from '#libs/songs';
import { RepriseProcess } from '../harness/reprise-process.js';
import { CHANNELS, generateLibrary, generateSongs, generateVideos } from './generate.js';
import { Random } from './random.js';

const SAMPLE = 3_000;
const seconds = (since: number) => Number(((performance.now() - since) / 1_000).toFixed(2));

/** The catalogue's songs, and generated ones where it has too few. */
const songsFor = (count: number, catalogue: readonly Song[], random: Random) =>
  [...catalogue, ...generateSongs(Math.max(0, count - catalogue.length), random)].slice(0, count);

/** The whole command, from the start of its process to the skip list on disk. */
export async function timeDedupe(catalogue: readonly Song[], size: number, folder: string): Promise<void> {
  const rows = [];
  for (const files of [size, 10 * size]) {
    const random = new Random(1);
    const library = generateLibrary(songsFor(files, catalogue, random), files, random);
    const path = join(folder, 'allSongs.json');
    await writeFile(path, JSON.stringify(library, null, 2));
    const args = ['songs', 'dedupe', path, '--out', join(folder, 'skip.json'), '--prefer', CHANNELS.join()];

    const times = [];
    let skipped;
    for (let run = 0; run < (files === size ? 3 : 1); run++) {
      const start = performance.now();
      const { code, stderr } = await new RepriseProcess(args, {}).ended;
      if (code !== 0) throw new Error(stderr);
      times.push(seconds(start));
      skipped = Number(/Wrote (\d+)/.exec(stderr)?.[1]);
    }
    const copies = copiesIn(library);
    const allPairs = secondsAPair(copies) * (copies.length ** 2 / 2);
    rows.push({
      files,
      skipped,
      seconds: times.join(', '),
      'baseline: all pairs, extrapolated': Math.round(allPairs),
    });
  }
  console.log('\nreprise songs dedupe');
  console.table(rows);
}

/** Parsing and matching, as intake does when a listing changes. */
export function timeMatching(catalogue: readonly Song[], wantedCount: number): void {
  const random = new Random(2);
  const songs = songsFor(5 * wantedCount, catalogue, random);
  const wanted = songs.filter((_, at) => at % 5 === 0);
  const videos = generateVideos(songs, random);

  const start = performance.now();
  const { entries } = matchVideos(wanted, videos, { threshold: 85 });
  const taken = seconds(start);

  const found = entries.filter((entry, at) => entry.videos.some(({ song }) => song === wanted[at]));
  const parsed = videos.slice(0, SAMPLE).flatMap(({ title }) => parseSong(title) ?? []);
  const allPairs = Math.round(secondsAPair(parsed) * wanted.length * videos.length);
  console.log('\nWanted songs against titles');
  console.table([
    {
      wanted: wanted.length,
      titles: videos.length,
      found: found.length,
      seconds: taken,
      'baseline: all pairs, extrapolated': allPairs,
    },
  ]);
}

/** The same comparison without the index, timed on a sample. */
function secondsAPair(songs: readonly Song[]): number {
  const reader = new NameReader();
  const names = songs.slice(0, SAMPLE).map((song) => reader.read(song));
  const start = performance.now();
  for (const [at, name] of names.entries()) for (const other of names.slice(0, at)) likeness(name, other, 85);
  return (performance.now() - start) / 1_000 / (names.length ** 2 / 2);
}
