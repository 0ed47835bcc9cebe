import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, expect, test } from '@jest/globals';
import { RepriseProcess } from '../../bench/harness/reprise-process.js';
import { tune } from './tunes.js';

const cwd = mkdtempSync(join(tmpdir(), 'reprise-songs-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const songs = (args, input?) =>
  new RepriseProcess(['songs', ...args], { REPRISE_CACHE_DIR: join(cwd, 'cache') }, { cwd, input }).ended;
const read = (name) => readFileSync(join(cwd, name), 'utf8');
const skipped = (name) => JSON.parse(read(name)).map(({ path }) => path);

function write(name, content) {
  mkdirSync(dirname(join(cwd, name)), { recursive: true });
  writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
  return name;
}

test('parse prints one song or null for each line', async () => {
  write('wanted.csv', 'artist,title\nDolly Parton,Paper Moons\n');
  const input =
    'Paper Moons - Dolly Parton (Karaoke)\r\n\r\nBest Karaoke Songs of 2020\r\nEmber // Elton John\r\n';
  const { stdout } = await songs(
    ['parse', '--json', '--wanted', 'wanted.csv', '--template', '{title} // {artist}'],
    input,
  );
  expect(stdout).toBe(
    '{"artist":"Dolly Parton","title":"Paper Moons"}\nnull\nnull\n{"artist":"Elton John","title":"Ember"}\n',
  );
});

test('dedupe writes the skip list and its reports, and honours decisions', async () => {
  const paths = ['z://MP4\\Other\\a.mp4', 'z://MP4\\Sing King\\a.mp4', 'z://CDG\\a.cdg', 'z://CDG\\a.mp3'];
  const library = write(
    'allSongs.json',
    paths.map((path) => ({ artist: '=Dolly Parton', title: 'Paper Moons', path })),
  );

  const { code, stdout } = await songs([
    'dedupe',
    library,
    '--out',
    'skip.json',
    '--prefer',
    'Sing King',
    '--reports',
    'reports',
  ]);
  expect(code).toBe(0);
  expect(stdout).toMatch(/skipped files +3/);
  expect(skipped('skip.json')).toEqual([paths[0], paths[3], paths[2]]);
  expect(JSON.parse(read('reports/report.json')).unknownFolders).toEqual([
    { folder: 'Other', copies: 1, review: 0 },
  ]);
  expect(read('reports/skipped.csv')).toContain("\r\n'=Dolly Parton,Paper Moons,MP4,");
  expect(read('reports/report.txt')).toContain('2 MP4, 1 CDG+MP3');

  write('decisions.json', { decisions: [{ keep: [paths[3], paths[2]], skip: [paths[0], paths[1]] }] });
  await songs(['dedupe', library, '--out', 'skip.json', '--decisions', 'decisions.json']);
  expect(skipped('skip.json')).toEqual([paths[0], paths[1]]);
});

test('dedupe names a broken file with its line, and never writes over its input', async () => {
  write('broken.json', '[\n{"path": "a.mp4"},\n{"path" "b.mp4"}\n]');
  expect(await songs(['dedupe', 'broken.json'])).toMatchObject({
    code: 1,
    stderr: 'reprise: broken.json: The JSON breaks on line 3: colon expected.\n',
  });
  expect((await songs(['dedupe', 'broken.json', '--out', './broken.json'])).stderr).toContain(
    'would overwrite',
  );
  write('report.json', '[{"path": "A - B.mp4"}]');
  expect((await songs(['dedupe', 'report.json', '--reports', '.'])).stderr).toContain('would overwrite');
});

test('dedupe does not empty a skip list for a folder with no songs in it', async () => {
  mkdirSync(join(cwd, 'unmounted'));
  write('precious.json', [{ path: 'a.mp4' }]);
  expect((await songs(['dedupe', 'unmounted', '--out', 'precious.json'])).stderr).toContain('holds no songs');
  expect(skipped('precious.json')).toEqual(['a.mp4']);
});

test('in a folder, fingerprints find a recording under another name and encoding', async () => {
  write('music/Damaged - File.mp3', 'not audio');
  const files = {
    'Dolly Parton - Paper Moons.mp3': tune(1, 'mp3'),
    'track 7.ogg': tune(1, 'ogg', 'atrim=start=0.9'),
    'track 8.ogg': tune(2, 'ogg'),
  };
  for (const [name, source] of Object.entries(files)) copyFileSync(await source, join(cwd, 'music', name));

  const { stderr } = await songs(['dedupe', 'music', '--fingerprints', '--out', 'same.json']);
  expect(skipped('same.json')).toEqual([join('music', 'track 7.ogg')]);
  expect(stderr).toContain('Damaged - File.mp3 is matched by its name alone');
  expect(readdirSync(join(cwd, 'music'))).toHaveLength(4);
});
