import type { StandIn } from '../index.js';
import { type Asked, pageOf, type Reply, type Route } from '../route.js';
import type { StandInVideo } from '../video.js';
import { ApiCall, text } from './page.js';

const PAGE_LENGTH = 20;

const reloadWith = (continuation: string) => ({ reloadContinuationData: { continuation } });
const commandFor = (token: string) => ({ continuationCommand: { token } });
const moreAt = (token: string) => ({ continuationItemRenderer: { continuationEndpoint: commandFor(token) } });

/** What a watch page holds of a chat replay. */
export function conversationBar({ id, spec }: StandInVideo) {
  return (spec.chat ?? spec.liveChat) && { liveChatRenderer: { continuations: [reloadWith(`${id}:0`)] } };
}

/** What a watch page holds of the comments. */
export function commentSection({ id, spec }: StandInVideo) {
  const turnedOff = { messageRenderer: { text: { runs: [{ text: 'Comments are turned off.' }] } } };
  const contents = [spec.comments ? moreAt(`comments:${id}:head:0`) : turnedOff];
  return { itemSectionRenderer: { sectionIdentifier: 'comment-item-section', contents } };
}

/** The first page is the site's pick of the messages, and leads to all of them. */
function chatPage({ query: { continuation = '' } }: Asked): Reply {
  const subMenuItems = [{}, { continuation: reloadWith(continuation) }];
  const header = {
    liveChatHeaderRenderer: { viewSelector: { sortFilterSubMenuRenderer: { subMenuItems } } },
  };
  return pageOf(
    `var ytInitialData = ${JSON.stringify({ continuationContents: { liveChatContinuation: { header } } })};`,
  );
}

function chatApi(asked: Asked, site: StandIn): Reply {
  const [id = '', page] = ApiCall.parse(asked.sent).continuation.split(':');
  const lines = site.videos.get(id)?.spec.chat?.(Number(page)) ?? [];
  if (typeof lines === 'number') return { status: lines };
  const continuations = [{ liveChatReplayContinuationData: { continuation: `${id}:${Number(page) + 1}` } }];
  const actions = lines.map((line) => JSON.parse(line));
  return { body: { continuationContents: { liveChatContinuation: { actions, continuations } } } };
}

/** A token is `comments:VIDEO:LIST:FROM`, where the list is `head`, `top`, `new` or the id of a thread. */
function commentsApi(asked: Asked, site: StandIn): Reply | undefined {
  const [kind, id = '', list, from] = ApiCall.parse(asked.sent).continuation.split(':');
  const { comments = [], commentsFailFrom = Infinity } = site.videos.get(id)?.spec ?? {};
  // yt-dlp makes up a token where the page has none, and is told nothing.
  if (kind !== 'comments') return kind ? { body: { responseContext: {} } } : undefined;
  const tokenOf = (name: string, at = 0) => `comments:${id}:${name}:${at}`;
  const replyWith = (continuationItems: object[], mutations: object[] = []) => ({
    body: {
      onResponseReceivedEndpoints: [{ appendContinuationItemsAction: { continuationItems } }],
      frameworkUpdates: { entityBatchUpdate: { mutations } },
    },
  });
  if (list === 'head') {
    const subMenuItems = ['top', 'new'].map((order) => ({ serviceEndpoint: commandFor(tokenOf(order)) }));
    const sortMenu = { sortFilterSubMenuRenderer: { subMenuItems } };
    return replyWith([{ commentsHeaderRenderer: { countText: text(`${comments.length}`), sortMenu } }]);
  }
  if (Number(from) >= commentsFailFrom) return { status: 403 };

  const repliesTo = (parent?: string) => comments.filter((comment) => comment.parent === parent);
  const best = repliesTo().sort((a, b) => (b.likes ?? 0) - (a.likes ?? 0));
  const all = list === 'top' ? best : list === 'new' ? repliesTo().reverse() : repliesTo(list);
  const end = Number(from) + PAGE_LENGTH;
  const page = all.slice(Number(from), end);
  const items = page.map(({ id: commentKey }) => ({
    commentThreadRenderer: {
      commentViewModel: { commentViewModel: { commentKey } },
      replies: repliesTo(commentKey)[0] && {
        commentRepliesRenderer: { contents: [moreAt(tokenOf(commentKey))] },
      },
    },
  }));
  const entities = page.map(({ id: commentId, text: content, author = '@viewer', likes = 0 }) => ({
    entityKey: commentId,
    payload: {
      commentEntityPayload: {
        properties: { commentId, content: { content }, publishedTime: '2 days ago' },
        author: { displayName: author },
        toolbar: { likeCountA11y: `${likes} likes` },
      },
    },
  }));
  return replyWith([...items, ...(end < all.length ? [moreAt(tokenOf(list ?? '', end))] : [])], entities);
}

export const YOUTUBE_CHAT: Route[] = [
  { at: /^www\.youtube\.com\/live_chat_replay$/, answer: chatPage },
  { at: /^www\.youtube\.com\/youtubei\/v1\/live_chat\/get_live_chat_replay$/, answer: chatApi },
  { at: /^www\.youtube\.com\/youtubei\/v1\/next$/, answer: commentsApi },
];
