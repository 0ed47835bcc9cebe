import { Readable } from 'node:stream';
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { textOf } from '#libs/text-files';
import { ListReport } from './list-report.js';
import { readList } from './read-list.js';

const CHANNEL = 'UC-0123456789abcdefghijk';
const ID = '-Zr7PHNAjJI';

const read = async (...lines) =>
  Readable.from(readList(await textOf(Readable.from([Buffer.from(lines.join('\r\n'))])))).toArray();

describe('a list of addresses', () => {
  test('gives each address with its line, past comments and words', async () => {
    const entries = await read(
      '# wanted',
      '',
      ID,
      `Nice one: https://youtu.be/${ID}, really`,
      `https://www.youtube.com/channel/${CHANNEL}`,
    );
    expect(entries).toEqual([
      { line: 3, kind: 'video', video: { url: ID } },
      { line: 4, kind: 'video', video: { url: `https://youtu.be/${ID}` } },
      { line: 5, kind: 'listing', url: `https://www.youtube.com/channel/${CHANNEL}` },
    ]);
  });

  test("takes a download archive's lines as videos already had, and other pairs of words as addresses", async () => {
    expect(await read(`youtube ${ID}`, 'bilibili BV1xx411c7mD_p1', 'hello world')).toMatchObject([
      { kind: 'owned', video: { site: 'youtube', videoId: ID } },
      { kind: 'owned', video: { site: 'bilibili', videoId: 'BV1xx411c7mD' } },
      { kind: 'video', video: { url: 'hello world' } },
    ]);
  });
});

describe('subscriptions', () => {
  const expected = [
    { kind: 'subscription', url: expect.stringContaining(CHANNEL), title: 'Rock & 歌, "live"' },
  ];
  const url = `http://www.youtube.com/channel/${CHANNEL}`;

  test.each([
    ['Takeout in any language', ['Kanal-ID;Kanal-URL;Kanaltitel', `${CHANNEL};${url};"Rock & 歌, ""live"""`]],
    [
      'Takeout under a title',
      [
        'My channels,,',
        '',
        'Channel Id,Channel Url,Channel Title',
        `${CHANNEL},${url},"Rock & 歌, ""live"""`,
      ],
    ],
    ['NewPipe', [JSON.stringify({ subscriptions: [{ service_id: 0, url, name: 'Rock & 歌, "live"' }] })]],
    ['NewPipe, indented', [JSON.stringify({ subscriptions: [{ url, name: 'Rock & 歌, "live"' }] }, null, 2)]],
    [
      'OPML with a bare ampersand',
      [
        '<opml><body><outline text="All">',
        `<outline title="Rock & 歌, &quot;live&quot;" xmlUrl="https://www.youtube.com/feeds/videos.xml?channel_id=${CHANNEL}"/>`,
        '</outline></body></opml>',
      ],
    ],
  ])('are read from %s', async (_format, lines) => {
    expect(await read(...lines)).toMatchObject(expected);
  });

  test('are not taken for videos when a title looks like an id', async () => {
    expect(await read('Kanaltitel,Kanal-URL,Kanal-ID', `Hummingbird,${url},${CHANNEL}`)).toMatchObject([
      { kind: 'subscription' },
    ]);
  });

  test('to other sites are named as bad', async () => {
    const entries = await read('<opml>', '<outline xmlUrl="https://blog.example/feed"/>', '</opml>');
    expect(entries).toMatchObject([{ line: 2, kind: 'bad' }]);
  });

  test('in a web page are refused with advice', async () => {
    await expect(read('<!DOCTYPE html><p>Not found')).rejects.toThrow('Export the list as OPML');
  });
});

describe("Ragtag's dump", () => {
  const record = {
    video_id: ID,
    channel_id: CHANNEL,
    channel_name: 'Choir',
    title: 'A, B',
    duration: 200,
    upload_date: '2021-02-03',
  };
  const expected = {
    kind: 'video',
    uploader: ['Choir', CHANNEL],
    video: { url: ID, title: 'A, B', duration: 200, uploadDate: '2021-02-03' },
  };

  test('is read as NDJSON, bare or wrapped, past a broken line', async () => {
    expect(
      await read(JSON.stringify(record), '{"video_id": "cut', JSON.stringify({ _id: 'x', _source: record })),
    ).toEqual([
      { line: 1, ...expected },
      { line: 2, kind: 'bad', reason: 'not JSON' },
      { line: 3, ...expected },
    ]);
  });

  test('is read as CSV, whatever its quotes do', async () => {
    const row = (title) => `${CHANNEL},${ID},200,20210203,${title},Choir`;
    const entries = await read(
      'channel_id,video_id,duration,upload_date,title,uploader',
      row('"A, B"'),
      row('"Open'),
      row('A, B'),
      row('"x"'),
    );
    expect(entries).toMatchObject([
      { line: 2, ...expected },
      { line: 3, video: { url: ID } },
      { line: 4, ...expected },
      { line: 5 },
    ]);
  });

  test('leaves a date that reads two ways for download to tell', async () => {
    const [{ video }] = await read('video_id,upload_date', `${ID},01/02/2021`);
    expect(video).toEqual({ url: ID });
  });
});

test('no line of a list is passed over in silence', () => {
  const word = fc.stringMatching(/^[a-z0-9é歌 :/.?=&_-]{0,30}[a-z]$/u);
  return fc.assert(
    fc.asyncProperty(fc.array(word, { minLength: 1 }), async (lines) => {
      const entries = await read(ID, ...lines);
      expect(new Set(entries.map(({ line }) => line)).size).toBe(lines.length + 1);
    }),
    { seed: 5 },
  );
});

test('a report gathers lines into runs', () => {
  const report = new ListReport();
  for (const line of [1, 2, 3, 7]) report.add(line, 'queued');
  report.add(5, 'bad', 'not JSON');
  expect(String(report)).toBe('4 taken (lines 1-3, 7)\n1 bad (line 5): not JSON');
});
