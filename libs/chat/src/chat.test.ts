import fc from 'fast-check';
import { ChatMessage } from '#libs/contracts';
import type { TextFile } from '#libs/text-files';
import type { ChatEvent } from './chat-event.js';
import { readComments } from './comments.js';
import { readChat } from './read-chat.js';

function fileOf(text: string, pieceLength = 7): TextFile {
  async function* pieces() {
    for (let at = 0; at < text.length; at += pieceLength)
      yield await Promise.resolve(text.slice(at, at + pieceLength));
  }
  return { head: text, pieces: pieces() };
}

async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const gathered = [];
  for await (const item of items) gathered.push(item);
  return gathered;
}

const messagesIn = (events: ChatEvent[]) =>
  events.flatMap((event) => ('message' in event ? [event.message] : []));
const replayed = (action: object, ms = 1_500) =>
  JSON.stringify({ replayChatItemAction: { actions: [action], videoOffsetTimeMsec: String(ms) } });
const added = (renderer: string, item: object) => ({
  addChatItemAction: { item: { [`liveChat${renderer}Renderer`]: item } },
});
const by = { authorName: { simpleText: 'viewer' } };
const said = (text: string, more = {}) =>
  added('TextMessage', { ...by, message: { runs: [{ text }] }, ...more });

describe("YouTube's chat", () => {
  test.each([
    [
      added('TextMessage', {
        ...by,
        authorBadges: [
          { liveChatAuthorBadgeRenderer: {} },
          { liveChatAuthorBadgeRenderer: { icon: { iconType: 'MODERATOR' } } },
        ],
        message: {
          runs: [
            { text: 'hi\0 ' },
            { emoji: { emojiId: '👋', shortcuts: [':wave:'] } },
            { emoji: { emojiId: 'UC/x', isCustomEmoji: true, shortcuts: [':_bell:'] } },
          ],
        },
      }),
      { kind: 'text', text: 'hi 👋:_bell:', role: 'moderator' },
    ],
    [
      added('PaidMessage', {
        ...by,
        purchaseAmountText: { simpleText: '¥500' },
        bodyBackgroundColor: 0xff1de9b6,
      }),
      { kind: 'paid', text: '', amount: '¥500', color: '#1de9b6' },
    ],
    [
      added('PaidSticker', {
        ...by,
        purchaseAmountText: { simpleText: '$2.00' },
        sticker: { accessibility: { accessibilityData: { label: 'A pear bows' } } },
      }),
      { kind: 'sticker', text: 'A pear bows', amount: '$2.00' },
    ],
    [
      added('MembershipItem', {
        ...by,
        headerPrimaryText: { runs: [{ text: '6 months' }] },
        message: { simpleText: 'Hi' },
      }),
      { kind: 'membership', text: '6 months\nHi' },
    ],
    [
      added('SponsorshipsGiftPurchaseAnnouncement', {
        header: {
          liveChatSponsorshipsHeaderRenderer: { ...by, primaryText: { runs: [{ text: 'Gifted 5' }] } },
        },
      }),
      { kind: 'gift', text: 'Gifted 5' },
    ],
  ])('reads each kind of message (%#)', async (action, expected) => {
    expect(await all(readChat(fileOf(replayed(action))))).toEqual([
      { message: { time: 1.5, author: 'viewer', ...expected } },
    ]);
  });

  test('passes over notices, tickers and repeats, and tells of removals and damage', async () => {
    const lines = [
      replayed(added('ViewerEngagementMessage', { message: { simpleText: 'Replay is on' } })),
      replayed(said('once', { id: 'a' })),
      replayed({ addLiveChatTickerItemAction: { item: {} } }),
      replayed(said('once', { id: 'a' })),
      replayed({ markChatItemAsDeletedAction: { targetItemId: 'a' } }),
      replayed({ removeChatItemByAuthorAction: { externalChannelId: 'UC1' } }),
      replayed(said('cut short')).slice(0, 60),
    ];
    expect(await all(readChat(fileOf(lines.join('\n'))))).toMatchObject([
      { id: 'a' },
      { removed: 'a' },
      { silenced: 'UC1' },
      { damaged: true },
    ]);
  });

  test("places chat that was recorded live by the stream's start, or else by the download's", async () => {
    const live = (text: string, timestampUsec: string, ms: number) =>
      JSON.stringify({
        replayChatItemAction: { actions: [said(text, { timestampUsec })] },
        videoOffsetTimeMsec: String(ms),
        isLive: true,
      });
    const text = [live('early', '990000000', -3_000), live('later', '1042000000', 2_000)].join('\n');
    const timesWith = async (startedAt?: number) =>
      messagesIn(await all(readChat(fileOf(text), { startedAt }))).map(({ time }) => time);
    expect(await timesWith(1_000)).toEqual([0, 42]);
    expect(await timesWith()).toEqual([0, 2]);
  });

  test('gives only well-formed messages, whatever an item holds', async () => {
    const fields = [
      'id',
      'message',
      'authorName',
      'timestampUsec',
      'bodyBackgroundColor',
      'authorBadges',
      'header',
    ];
    await fc.assert(
      fc.asyncProperty(fc.dictionary(fc.constantFrom(...fields), fc.jsonValue()), async (item) => {
        const messages = messagesIn(await all(readChat(fileOf(replayed(added('PaidMessage', item)), 500))));
        expect(messages.map((message) => ChatMessage.parse(message))).toHaveLength(1);
      }),
      { seed: 17 },
    );
  });
});

test('reads danmaku, as far as a file goes that was cut short', async () => {
  const xml = `<?xml version="1.0" encoding="UTF-8"?><i><chatid>1</chatid>
    <d p="12.3456,1,25,16777215,1,0,ab12,1,10">a &lt;b&gt;\u0008</d>
    <d p="2,5,25,16711680,1,0,cd34,2">顶</d>
    <d p="3,7,25,255,1,0,cd34,3">[0,0,"1-1",4.5,"飞/n行"]</d>
    <d p="4,8,25,255,1,2,cd34,4">trace(1)</d>
    <d p="5,1,25,2`;
  const events = await all(readChat(fileOf(xml)));
  expect(messagesIn(events)).toEqual([
    { time: 12.346, author: 'ab12', text: 'a <b>', kind: 'text', position: 'scroll' },
    { time: 2, author: 'cd34', text: '顶', kind: 'text', position: 'top', color: '#ff0000' },
    { time: 3, author: 'cd34', text: '飞\n行', kind: 'text', position: 'scroll', color: '#0000ff' },
  ]);
  expect(events.at(-1)).toEqual({ damaged: true });
});

describe('comments', () => {
  test('reads who wrote what, and what it answers', async () => {
    const comments = [
      {
        id: 'a',
        parent: 'root',
        text: 'First',
        author: '@one',
        like_count: 3,
        timestamp: 86_400,
        is_pinned: true,
      },
      { id: 7, parent: 'a', text: 'Second', like_count: null, author_is_uploader: true },
      { id: 'no text' },
    ];
    expect(await all(readComments(fileOf(JSON.stringify(comments))))).toEqual([
      {
        parent: null,
        comment: {
          id: 'a',
          author: '@one',
          text: 'First',
          likes: 3,
          at: '1970-01-02T00:00:00.000Z',
          pinned: true,
          byUploader: false,
        },
      },
      {
        parent: 'a',
        comment: { id: '7', author: '', text: 'Second', likes: 0, at: null, pinned: false, byUploader: true },
      },
    ]);
  });

  test('finds them in any info.json, however it is cut into pieces', async () => {
    const text = fc.string({ unit: fc.constantFrom('"', '\\', '{', '}', '[', ']', 'comments', 'あ', '\n') });
    await fc.assert(
      fc.asyncProperty(
        fc.array(text),
        fc.jsonValue(),
        text,
        fc.integer({ min: 1, max: 50 }),
        async (texts, other, title, length) => {
          const comments = texts.map((each) => ({ text: each, other }));
          const info = {
            title,
            tags: [title],
            entry: { comments: [{ text: 'nested' }] },
            other,
            comments,
            after: [{ text: 'x' }],
          };
          const read = await all(readComments(fileOf(JSON.stringify(info, null, length % 2), length)));
          expect(read.map(({ comment }) => comment.text)).toEqual(texts);
        },
      ),
      { seed: 17 },
    );
  });
});
