import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { Command } from 'commander';
import { Scratch } from '#libs/runtime';
import { KnownSongs, type Song } from '#libs/songs';
import { wholeNumber } from '../../cli/src/songs/options.js';
import { readWanted } from '../../cli/src/songs/read-list.js';
import { measureDuplicates } from './duplicates.js';
import { measureSounds } from './sounds.js';
import { timeDedupe, timeMatching } from './speed.js';
import { measureTitles } from './titles.js';

interface Options {
  catalogue?: string;
  titles?: string[];
  wanted?: string;
  music?: string;
  files: number;
  speed: boolean;
  explain?: boolean;
}

const options = new Command('npm run bench -- songs')
  .option(
    '--catalogue <file>',
    'distinct real songs, for the accuracy of duplicates and as names for the timings',
  )
  .option('--titles <files...>', 'labelled titles, each a JSON array of {text, song: {artist, title} | null}')
  .option('--wanted <file>', 'a wanted list, to read those titles with')
  .option('--music <folder>', 'audio files to pair by their sound')
  .option('--files <count>', 'the size of the smaller library', wholeNumber(400), 40_000)
  .option('--no-speed', 'leave out the timings')
  .option('--explain', 'print each mistake')
  .parse()
  .opts<Options>();

const songsIn = async (path?: string) =>
  (path ? await readWanted(path, {}) : []).flatMap(({ songs }) => songs);
/** The rules were tuned on the artists of the first half alone. */
const halfOf = ({ artist }: Song) => createHash('sha256').update(artist).digest().readUInt8() % 2;

const { titles, wanted, music, files, speed, explain = false } = options;
const catalogue = await songsIn(options.catalogue);
const scratch = new Scratch(tmpdir());
try {
  if (speed) timeMatching(catalogue, files / 4);
  if (speed) await timeDedupe(catalogue, files, await scratch.path());
  for (const [half, name] of catalogue.length > 0 ? ['tuning half', 'held-out half'].entries() : []) {
    measureDuplicates(
      name,
      catalogue.filter((song) => halfOf(song) === half),
      half + 1,
      explain,
    );
  }
  if (titles)
    await measureTitles(titles, wanted ? new KnownSongs(await songsIn(wanted)) : undefined, explain);
  if (music) await measureSounds(music, scratch);
} finally {
  await scratch.remove();
}
