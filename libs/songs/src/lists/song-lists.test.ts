import { resolve } from 'node:path';
import { Readable } from 'node:stream';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { textOf } from '#libs/text-files';
import { csvOf } from '../reports/tables.js';
import { readChannels } from './channels.js';
import { FolderMap } from './folder-map.js';
import { readLibrary, readWantedLists } from './song-lists.js';

const fileOf = (text, encoding = 'utf-8') =>
  textOf(Readable.from([iconv.encode(text, encoding, { addBOM: true })]));

const [FIRST, SECOND] = ['z://MP4\\Beyoncé - Halo.mp4', 'z://MP3\\Who, The - 5.15.mp3'];
const LIBRARY = [
  { artist: 'Beyoncé', title: 'Halo', path: FIRST },
  { artist: 'The Who', title: '5.15', path: SECOND },
];

test.each([
  ['JSON', JSON.stringify(LIBRARY), 'utf-16le'],
  [
    'JSON with a comment and a trailing comma',
    `// mine\n[${LIBRARY.map((song) => JSON.stringify(song)).join()},]`,
  ],
  [
    'JSON with missing fields',
    JSON.stringify({
      songs: [
        { Path: FIRST, artist: null },
        { path: SECOND, title: 5.15 },
      ],
    }),
  ],
  ['JSON from pandas, in a fence', `\`\`\`json\n${JSON.stringify(LIBRARY).replace('"Halo"', 'NaN')}\n\`\`\``],
  ['an object on each line', LIBRARY.map((song) => JSON.stringify(song)).join('\n')],
  ['CSV', `Title,Artist,Path\nHalo,Beyoncé,${FIRST}\n5.15,The Who,"${SECOND}"\n`],
  ['CSV that leaves a comma unquoted', `Title,Artist,Path\nHalo,Beyoncé,${FIRST}\n5.15,The Who,${SECOND}\n`],
  [
    'semicolons under a title',
    `My songs\r\n\r\nFile Path;Song Name;Artist\r\n${FIRST};Halo;Beyoncé;extra\r\n${SECOND}\r\n`,
    'windows-1252',
  ],
  ['tabs', `artist\ttitle\tpath\nBeyoncé\tHalo\t${FIRST}\n\t\t${SECOND}`, 'utf-16be'],
  ['paths alone', `${FIRST}\n\n"${SECOND}"\n`],
])('a library reads the same as %s', async (_, text, encoding = 'utf-8') => {
  expect(await readLibrary(await fileOf(text, encoding))).toEqual({ items: LIBRARY, passedOver: [] });
});

test('an entry without a path is named, and the rest is read', async () => {
  const read = await readLibrary(await fileOf(`artist,title,path\nBeyoncé,Halo,${FIRST}\nSia,Chandelier\n`));
  expect(read).toEqual({ items: [LIBRARY[0]], passedOver: ['line 3 lacks a path'] });
});

test('an empty file is refused, so that it cannot empty a skip list', async () => {
  await expect(readLibrary(await fileOf('\n'))).rejects.toThrow('The file is empty.');
});

test('a table whose columns have no names is refused, not guessed at', async () => {
  await expect(readWantedLists(await fileOf('Halo,Beyoncé\nHello,Adele\n'), 'list')).rejects.toThrow(
    'No heading names the columns of line 1',
  );
});

test('wanted lists come in the order of their positions, from JSON as from CSV', async () => {
  const [halo, hello] = [
    { artist: 'Beyoncé', title: 'Halo' },
    { artist: 'Adele', title: 'Hello' },
  ];
  const json = JSON.stringify([
    {
      title: 'Top',
      songs: [
        { position: 10, ...halo },
        { position: '9', ...hello },
      ],
    },
  ]);
  for (const text of [json, 'list,position,artist,title\nTop,10,Beyoncé,Halo\nTop,9,Adele,Hello']) {
    expect((await readWantedLists(await fileOf(text), 'file')).items).toEqual([
      { title: 'Top', songs: [hello, halo] },
    ]);
  }
});

test('a table that Reprise wrote reads back as it was', () => {
  const cell = fc.stringMatching(/^[a-zé][a-z ,;"|\\歌]{0,10}[a-z]$/);
  return fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ artist: cell, title: cell, path: cell }), { minLength: 1 }),
      async (rows) => {
        expect((await readLibrary(await fileOf(csvOf(rows)))).items).toEqual(rows);
      },
    ),
    { seed: 8, numRuns: 100 },
  );
});

test.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1'])(
  'the cell %j is written so that it cannot run',
  (cell) => {
    expect(csvOf([{ cell }]).split('\r\n')[1]).toMatch(/^"?'/);
  },
);

test('channels read the same from text and from JSON, and a wrong template is named', async () => {
  const channels = [{ url: 'https://www.youtube.com/@SingKing', name: '@SingKing', templates: [] }];
  expect(await readChannels(await fileOf('# best first\n@SingKing\n'))).toEqual(channels);
  expect(
    await readChannels(await fileOf('{"channels": [{"url": "https://www.youtube.com/@SingKing"}]}')),
  ).toEqual(channels);
  await expect(readChannels(await fileOf('[{"name": "@a", "template": "{title}"}]'))).rejects.toThrow(
    'needs {artist} and {title}',
  );
});

test.each([
  ['[{"name": "@a", "description": "fine", "parsing_rules": {"format": "title_artist"}}]', 'parsing_rules'],
  ['{"channels": ["@a"], "defaultPattern": "(.*) - (.*)"}', 'defaultPattern'],
])('rules that would go unread are named: %s', async (json, field) => {
  await expect(readChannels(await fileOf(json))).rejects.toThrow(`does not read "${field}"`);
});

test.each([
  ['Z:\\MP4\\a.mp4', '/mnt/songs/MP4/a.mp4'],
  ['z://MP4/a.mp4', '/mnt/songs/MP4/a.mp4'],
  ['/srv/more/a.mp4', '/srv/more/a.mp4'],
  ['z://..\\secret.mp4', undefined],
  ['/srv/more-private/a.mp4', undefined],
  ['y://a.mp4', undefined],
])('the listed path %s lies at %s', (path, file) => {
  expect(new FolderMap(['z://=/mnt/songs', '/srv/more']).locate(path)?.file).toBe(file && resolve(file));
});
