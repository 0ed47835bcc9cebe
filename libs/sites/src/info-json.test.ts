import fc from 'fast-check';
import { VideoMetadata } from '#libs/contracts';
import { identityOfInfo, InfoJson, metadataOfInfo } from './info-json.js';

const metadataOf = (info) => metadataOfInfo(InfoJson.parse(info));

test('an id and a title are enough', () => {
  expect(metadataOf({ id: 'x', title: '.' })).toEqual(VideoMetadata.parse({ title: '.' }));
});

test.each([
  [{ upload_date: '20240229' }, '2024-02-29'],
  [{ upload_date: 20240229 }, '2024-02-29'],
  [{ upload_date: '00000000', timestamp: 1_700_000_000 }, '2023-11-14'],
  [{ upload_date: null }, null],
  [{ upload_date: '00000000' }, null],
  [{ upload_date: '00010101' }, null],
  [{ upload_date: '20230229' }, null],
  [{ timestamp: 1e300 }, null],
])('%j was uploaded on %s', (info, date) => {
  expect(metadataOf(info).uploadDate).toBe(date);
});

test('a chapter without an end lasts until the next, or the end of the video', () => {
  const chapters = [{ start_time: 0 }, null, { start_time: 5, title: 'Chorus' }];
  expect(metadataOf({ duration: 9, chapters }).chapters).toEqual([
    { start: 0, end: 5, title: 'Chapter 1' },
    { start: 5, end: 9, title: 'Chorus' },
  ]);
});

test.each([
  [
    { extractor: 'twitch:vod', id: 'v42' },
    { site: 'twitch', videoId: 'v42' },
  ],
  [
    { extractor: 'BiliBili', id: 'BV1xx411c7mD_p1' },
    { site: 'bilibili', videoId: 'BV1xx411c7mD' },
  ],
  [{ extractor: 'generic', id: 'clip' }, undefined],
  [{ id: 'x' }, undefined],
])('%j is the video %j', (info, identity) => {
  expect(identityOfInfo(InfoJson.parse(info))).toEqual(identity);
});

test('whatever its fields hold, an info.json gives metadata that is valid and clean', () => {
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom('a\0b', '\ud800', ['\0'], [{ start_time: 1, title: '\udc00' }]),
  );
  const info = fc.dictionary(fc.constantFrom(...Object.keys(InfoJson.shape)), value);
  fc.assert(
    fc.property(info, (fields) => {
      const metadata = metadataOf(fields);
      expect(VideoMetadata.parse(metadata)).toEqual(metadata);
    }),
    { seed: 1, numRuns: 300 },
  );
});
