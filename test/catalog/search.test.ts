import { afterAll, beforeAll } from '@jest/globals';
import fc from 'fast-check';
import { startStack, until } from '../support/stack.js';
import { channelId, idsOf, shelve, vtt } from './shelve.js';

let stack;
const ask = (query) => stack.api(`/api/v1/videos?${new URLSearchParams(query)}`);
const search = async (q, more = {}) => (await ask({ q, ...more })).body;

async function everyPage(query) {
  const ids = [];
  for (let cursor = ''; cursor !== null;) {
    const { body } = await ask({ ...query, cursor });
    ids.push(...idsOf(body));
    cursor = body.next;
  }
  return ids;
}

beforeAll(async () => {
  stack = await startStack({ only: ['catalog', 'web'] });
  const chorus = 'shine on, lighthouse';
  await shelve(
    stack,
    { id: '-Zr7PHNAjJI', title: '【歌枠】バラードも歌いたい！', channel: '猫野ユキ' },
    { id: 'chinese', title: '周杰伦演唱会现场', site: 'bilibili' },
    { id: 'korean', title: '아이유 라이브 모음' },
    { id: 'accents', title: 'Beyoncé à la Straße' },
    { id: 'wide', title: 'ＭＩＮＥＣＲＡＦＴ ｶﾞﾝﾀﾞﾑ' },
    { id: 'kana', title: 'ラーメンとさくら、こんにちは' },
    { id: 'marks', title: "42% of you_ can't a\\b <&>" },
    { id: 'dot', title: '.' },
    { id: 'labelled', sourceTags: ['speedrun'], state: { tags: ['お気に入り'] } },
    {
      id: 'spoken',
      subtitles: { en: vtt([3, chorus], [9, 'a verse'], [20.5, chorus]), ja: vtt([7, '灯台の光']) },
    },

    { id: 'in-speech', subtitles: { en: vtt([1, 'a comet']) }, uploadDate: '2024-06-01', duration: 10 },
    {
      id: 'in-text',
      description: 'About a comet.',
      state: { tags: ['sky'] },
      uploadDate: '2024-05-01',
      duration: 600,
    },
    { id: 'in-channel', channel: 'Comet Club', uploadDate: '2024-04-01', duration: 30 },
    { id: 'in-title', title: 'The comet returns', uploadDate: '2024-03-01', duration: 30, site: 'vimeo' },
    { id: 'is-part', title: '【MV】Comet / Someone', uploadDate: '2024-02-01', duration: 200 },
    { id: 'is-title', title: 'COMET', uploadDate: '2024-01-01', state: { source: { status: 'gone' } } },
  );
});
afterAll(() => stack?.stop());

test.each([
  ['歌枠', '-Zr7PHNAjJI'],
  ['枠', '-Zr7PHNAjJI'],
  ['ばらーど', '-Zr7PHNAjJI'],
  ['猫野 歌枠', '-Zr7PHNAjJI'],
  ['演唱会', 'chinese'],
  ['伦', 'chinese'],
  ['周杰倫 演唱會', 'chinese'],
  ['이유', 'korean'],
  ['모'.normalize('NFD'), 'korean'],
  ['BEYONCE strasse', 'accents'],
  ['beyon', 'accents'],
  ['minecraft', 'wide'],
  ['がんだむ', 'wide'],
  ['gandamu', 'wide'],
  ['サクラ', 'kana'],
  ['sakura', 'kana'],
  ['ramen', 'kana'],
  ['rāmen konnichiwa', 'kana'],
  ['42%', 'marks'],
  ["can't a\\b", 'marks'],
  ['"of you"', 'marks'],
  ['.', 'dot'],
  ['speedrun', 'labelled'],
  ['気に入', 'labelled'],
  ['-Zr7PHNAjJI', '-Zr7PHNAjJI'],
  ['https://youtu.be/-Zr7PHNAjJI?si=abc', '-Zr7PHNAjJI'],
  ['youtube.com/shorts/-Zr7PHNAjJI', '-Zr7PHNAjJI'],
  ['https://archive.example/watch?v=chinese&site=bilibili', 'chinese'],
])('%s finds its video', async (q, id) => {
  expect(await search(q)).toMatchObject({ items: [{ id }], approximate: false });
});

test.each(['枠歌', '%', '_', '"you of"', 'sakura minecraft', 'https://youtu.be/aaaaaaaaaaa'])(
  '%s finds nothing',
  async (q) => {
    expect(await search(q)).toEqual({ items: [], next: null, approximate: false });
  },
);

test.each([
  ['minecarft', 'wide'],
  ['minecrft', 'wide'],
  ['beyonnce', 'accents'],
  ['ガンダム minekraft', 'wide'],
  ['lighthuose', 'spoken'],
])('the typo in %s is forgiven, and the reply says so', async (q, id) => {
  expect(await search(q)).toMatchObject({ items: [{ id }], approximate: true });
});

test('a subtitle hit gives each moment at which the words are said', async () => {
  expect((await search('lighthouse')).items[0].moments).toEqual([
    { start: 3, text: 'shine on, lighthouse', language: 'en' },
    { start: 20.5, text: 'shine on, lighthouse', language: 'en' },
  ]);
  expect((await search('灯台')).items[0].moments).toEqual([{ start: 7, text: '灯台の光', language: 'ja' }]);
});

test.each([
  ['relevance', ['is-title', 'is-part', 'in-title', 'in-channel', 'in-text', 'in-speech']],
  ['newest', ['in-speech', 'in-text', 'in-channel', 'in-title', 'is-part', 'is-title']],
  ['oldest', ['is-title', 'is-part', 'in-title', 'in-channel', 'in-text', 'in-speech']],
  ['longest', ['in-text', 'is-part', 'is-title', 'in-title', 'in-channel', 'in-speech']],
  ['shortest', ['in-speech', 'in-channel', 'in-title', 'is-title', 'is-part', 'in-text']],
  ['archived', ['is-title', 'is-part', 'in-title', 'in-channel', 'in-text', 'in-speech']],
])('sorted by %s, the hits are the same at any page size', async (sort, ids) => {
  for (const limit of [1, 4, 50]) expect(await everyPage({ q: 'comet', sort, limit })).toEqual(ids);
  expect(await everyPage({ q: 'comte', sort, limit: 2 })).toHaveLength(ids.length);
  expect(idsOf(await search('comet', { sort, offset: 2, limit: 3 }))).toEqual(ids.slice(2, 5));
});

const FILTERED = [
  [{ channel: channelId('Comet Club') }, ['in-channel']],
  [{ channel: 'comet club' }, ['in-channel']],
  [{ site: 'vimeo' }, ['in-title']],
  [{ from: '2024-02-01', to: '2024-03-01' }, ['is-part', 'in-title']],
  [{ minDuration: 100, maxDuration: 200 }, ['is-part']],
  [{ gone: true }, ['is-title']],
  [{ tag: 'sky' }, ['in-text']],
  [{ from: '2024-03-01', to: '2020-01-01' }, []],
];

test.each(FILTERED)('the filter %j narrows the hits and their count', async (filter, ids) => {
  expect(idsOf(await search('comet', filter))).toEqual(ids);
  const counted = await stack.api(`/api/v1/videos/count?${new URLSearchParams({ q: 'comet', ...filter })}`);
  expect(counted.body).toEqual({ count: ids.length });
});

test.each([
  [{ cursor: 'nonsense' }, /^cursor/],
  [{ from: '0000-01-01' }, /^from/],
  [{ sort: 'best' }, /^sort/],
  [{ limit: 201 }, /^limit/],
  [{ q: 'x'.repeat(501) }, /^q/],
  [{ q: 'a '.repeat(51) }, /at most 50 words/],
])('a wrong query is refused, naming its fault (%#)', async (query, detail) => {
  expect(await ask(query)).toMatchObject({ status: 400, body: { detail: expect.stringMatching(detail) } });
});

test('no text breaks a search', async () => {
  const piece = fc.constantFrom(...Array.from(`'"\\%_|&!():* \0歌ーｶﾞn`), 'http://', '%00', 'ka', '\u0301');
  const text = fc.string({ unit: fc.oneof(piece, fc.string({ unit: 'binary', maxLength: 1 })) });
  await fc.assert(
    fc.asyncProperty(text, async (q) => (await ask({ q })).status === 200),
    { seed: 1, numRuns: 100 },
  );
});

test('once a word is known to be common, walking the order finds what the index found', async () => {
  await shelve(
    stack,
    ...Array.from({ length: 30 }, (_, at) => ({
      id: `stream-${at}`,
      channel: at % 2 ? 'Odd' : 'Even',
      duration: at,
      title: at % 5 ? `雑談配信 ${at}` : `配信 ${at}`,
      uploadDate: `2023-01-${String(at + 1).padStart(2, '0')}`,
    })),
  );
  const filters = [
    {},
    { channel: 'Odd' },
    { from: '2023-01-11', sort: 'longest' },
    { site: 'youtube', maxDuration: 5 },
  ];
  const everyList = () => Promise.all(filters.map((filter) => everyPage({ q: '雑談', limit: 2, ...filter })));
  const byIndex = await everyList();
  expect(byIndex.map(({ length }) => length)).toEqual([24, 12, 16, 4]);

  await stack.sql('ANALYZE catalog.videos');
  await stack.up.stop();
  await stack.start();
  expect(await everyList()).toEqual(byIndex);
  for (const [filter, ids] of FILTERED) expect(idsOf(await search('comet', filter))).toEqual(ids);
});

test('what was indexed before Chinese was folded is found in both forms after a restart', async () => {
  await shelve(stack, { id: 'earlier', title: '龍捲風', subtitles: { zh: vtt([2, '愛情來得太快']) } });
  const stale = `(SELECT key FROM catalog.videos WHERE video_id = 'earlier')`;
  await stack.sql(`
    UPDATE catalog.videos SET folded_title = '| 龍捲風 |', terms = '' WHERE key = ${stale};
    UPDATE catalog.passages SET folded_speech = '| 愛情來得太快 |', terms = '' WHERE video_key = ${stale};
    INSERT INTO catalog.to_refold SELECT key FROM catalog.videos`);
  expect(idsOf(await search('龙卷风'))).toEqual([]);

  await stack.up.stop();
  await stack.start();
  await until(async () => (await stack.sql('SELECT FROM catalog.to_refold')).length === 0);
  for (const q of ['龙卷风', '龍捲風', '爱情来得']) expect(idsOf(await search(q))).toEqual(['earlier']);
});
