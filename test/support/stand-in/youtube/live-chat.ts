import type { StandIn } from '../index.js';
import { type Asked, pageOf, type Reply, type Route } from '../route.js';
import { ApiCall } from './page.js';

/** A token is `VIDEO:FROM`. The first page repeats all that has been said, as YouTube's repeats the latest. */
function chatFrom(token: string, site: StandIn) {
  const [id = '', from] = token.split(':');
  const { liveChat = [], liveStatus, refusal } = site.videos.get(id)?.spec ?? {};
  const actions = liveChat.slice(Number(from)).map(({ text, sentAt }, index) => {
    const renderer = {
      id: `${id}-${Number(from) + index}`,
      timestampUsec: String(sentAt * 1000),
      authorName: { simpleText: 'viewer' },
      message: { runs: [{ text }] },
    };
    return { addChatItemAction: { item: { liveChatTextMessageRenderer: renderer } } };
  });
  const next = { timedContinuationData: { continuation: `${id}:${liveChat.length}`, timeoutMs: 500 } };
  const continuations = liveStatus === 'is_live' && !refusal ? [next] : [];
  return { continuationContents: { liveChatContinuation: { actions, continuations } } };
}

function page({ query: { continuation = '' } }: Asked, site: StandIn): Reply {
  return pageOf(`var ytInitialData = ${JSON.stringify(chatFrom(continuation, site))};`);
}

export const YOUTUBE_LIVE_CHAT: Route[] = [
  { at: /^www\.youtube\.com\/live_chat$/, answer: page },
  {
    at: /^www\.youtube\.com\/youtubei\/v1\/live_chat\/get_live_chat$/,
    answer: (asked, site) => ({ body: chatFrom(ApiCall.parse(asked.sent).continuation, site) }),
  },
];
