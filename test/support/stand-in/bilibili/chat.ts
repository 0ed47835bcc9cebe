import type { StandIn } from '../index.js';
import type { Asked, Reply, Route } from '../route.js';
import { data } from './videos.js';

const PAGE_LENGTH = 20;

const specOf = (number: string | undefined, site: StandIn) =>
  [...site.videos.values()].find((video) => String(video.number) === number)?.spec;

function danmaku({ url }: Asked, site: StandIn): Reply {
  const content = specOf(/\d+/.exec(url.pathname)?.[0], site)?.danmaku ?? '<i></i>';
  return typeof content === 'number' ? { status: content } : { body: content };
}

function comments({ query: { oid, pn } }: Asked, site: StandIn): Reply {
  const { comments: all = [], commentsFailFrom = Infinity } = specOf(oid, site) ?? {};
  const from = (Number(pn) - 1) * PAGE_LENGTH;
  if (from >= commentsFailFrom) return { status: 412 };
  const repliesTo = (parent?: string): object[] =>
    all
      .filter((comment) => comment.parent === parent)
      .map(({ id, text, author, likes }) => ({
        rpid: Number(id),
        parent: Number(parent ?? 0),
        like: likes,
        member: { uname: author ?? 'viewer', mid: '1' },
        content: { message: text },
        replies: repliesTo(id),
      }));
  return data({ replies: repliesTo().slice(from, from + PAGE_LENGTH) });
}

export const BILIBILI_CHAT: Route[] = [
  { at: /^comment\.bilibili\.com\//, answer: danmaku },
  { at: /^api\.bilibili\.com\/x\/v2\/reply$/, answer: comments },
];
