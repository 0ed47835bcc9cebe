import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { feedXml } from '../../../../../test/support/stand-in/feed-xml.js';
import { readFeed } from './atom.js';

test('a feed gives back every title, whatever is in it', () => {
  const title = fc.string({
    unit: fc.constantFrom('a', '&', '<', '"', ']]>', '歌', '🎤', '&amp;', '0'),
    minLength: 1,
  });
  const entry = fc.record({ id: fc.stringMatching(/^[\w-]{11}$/), title });
  fc.assert(
    fc.property(fc.array(entry), (entries) => {
      const read = readFeed(feedXml('UC1', entries));
      expect(read.map(({ videoId: id, title }) => ({ id, title }))).toEqual(entries);
    }),
    { seed: 3 },
  );
});

test('an entry tells its day, its place and whether it is a Short', () => {
  const published = '2024-05-17T23:30:00.123456789-02:00';
  const xml = feedXml('UC1', [
    { id: 'broken', title: 'x' },
    { id: '-Zr7PHNAjJI', title: '007', published, isShort: true },
  ]);
  expect(readFeed(xml)).toMatchObject([
    {
      videoId: '-Zr7PHNAjJI',
      title: '007',
      uploadDate: '2024-05-18',
      isShort: true,
      position: 2,
      channelId: 'UC1',
    },
  ]);
});

test('a notice of deletion names no video to take', () => {
  const notice = `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:at="http://purl.org/atompub/tombstones/1.0">
    <at:deleted-entry ref="yt:video:-Zr7PHNAjJI"><link href="https://youtu.be/-Zr7PHNAjJI"/></at:deleted-entry></feed>`;
  expect(readFeed(notice)).toEqual([]);
});

test.each(['', '<html><p>Error 404</p></html>', feedXml('UC1', []).slice(0, -4)])(
  '%j is not an empty feed',
  (text) => {
    expect(() => readFeed(text)).toThrow('other than a feed');
  },
);
