import fc from 'fast-check';
import { findVideos, pathsOf } from './find-videos.js';

test.each([
  [
    "yt-dlp's side files",
    ['a [x].MKV', 'a [x].info.json', 'a [x].webp', 'a [x].zh-Hans.vtt', 'a [x].description'],
    {
      info: 'a [x].info.json',
      thumbnails: ['a [x].webp'],
      subtitles: [{ language: 'zh-Hans' }],
      isNamedById: false,
    },
  ],
  ['a subtitle without a language', ['Vol.2.mp4', 'Vol.2.srt'], { subtitles: [{ language: 'und' }] }],
  [
    'subtitles with marks',
    ['a.b.mp4', 'a.b.en.forced.srt', 'a.b.forced.srt', 'a.b.sdh.pt-BR.srt'],
    {
      subtitles: [
        { language: 'en', marks: ['forced'] },
        { language: 'und' },
        { language: 'pt-BR', marks: ['sdh'] },
      ],
    },
  ],
  [
    'names in two normal forms',
    ['Déjà が.webm'.normalize('NFD'), 'Déjà が.en.srt', 'Déjà が.nfo'],
    { media: 'Déjà が.webm'.normalize('NFD'), nfo: 'Déjà が.nfo', subtitles: [{ language: 'en' }] },
  ],
  [
    "Patchwork's folders",
    ['p/id.None', 'p/metadata/id.info.json', 'p/thumbnails/id.jpg', 'p/captions/id/id.en.srv3'],
    { media: 'p/id.None', subtitles: [{ language: 'en' }], isNamedById: true },
  ],
  [
    'a mirror',
    ['id/id.webm', 'id/title.txt', 'id/description.txt'],
    { title: 'id/title.txt', isNamedById: true },
  ],
])('%s belong to their video', (_, paths, video) => {
  expect(findVideos(paths)).toMatchObject({ videos: [video], skipped: [] });
});

test.each([
  ['a.webm.part', /did not finish/],
  ['a.f248.webm', /did not finish/],
  ['a.mp4', /second copy/],
  ['channel.info.json', /no media/],
  ['._a.webm', /no video/],
])('%s is skipped', (path, reason) => {
  expect(findVideos(['a.webm', path])).toMatchObject({
    videos: [{ media: 'a.webm' }],
    skipped: [{ path, reason: expect.stringMatching(reason) }],
  });
});

test.each([
  [['A [x].mp4', 'A - 001 Intro [x].mp4'], ['A [x].mp4']],
  [['A - 001 Intro [x].mp4', 'A - 002 End [x].mp4'], []],
  [
    ['A - 001 Pilot [x].mp4', 'A - 002 Next [y].mp4'],
    ['A - 001 Pilot [x].mp4', 'A - 002 Next [y].mp4'],
  ],
])('of %j, no chapter passes for its video', (paths, taken) => {
  expect(findVideos(paths).videos.map(({ media }) => media)).toEqual(taken);
});

test('every path is accounted for exactly once', () => {
  const part = (...choices: string[]) => fc.constantFrom(...choices);
  const path = fc
    .tuple(
      part('', 'a/', 'metadata/', 'thumbnails/', 'captions/a/', 'a/metadata/'),
      part('a', 'a.en', 'b', 'title', 'thumbnail', 'info', 'a-thumb', ''),
      part(
        '.webm',
        '.WEBM',
        '.mp4',
        '.info.json',
        '.json',
        '.jpg',
        '.JPG',
        '.vtt',
        '.en.srv3',
        '.txt',
        '.nfo',
        '.md',
        '.part',
      ),
    )
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.uniqueArray(path, { maxLength: 40, size: 'max' }), (paths) => {
      const { videos, skipped } = findVideos(paths);
      expect([...videos.flatMap(pathsOf), ...skipped.map((file) => file.path)].sort()).toEqual(
        paths.toSorted(),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});
