import { useQuery } from '@tanstack/react-query';
import type { ChatMessage, ListChat, ReplyOf } from '#libs/contracts';
import type { Query } from '../api/address';
import { api } from '../api/client';

const STRETCH_SECONDS = 30;
const SHOWN = 80;
/** Past this many messages in one stretch nobody could read along anyway. */
const MOST_PAGES = 5;

/** The last messages up to `second`. The chat is fetched a stretch at a time, one stretch ahead. */
export function useReplay(videoPath: string, second: number) {
  const stretch = Math.floor(second / STRETCH_SECONDS);
  const query = useStretch(videoPath, stretch);
  useStretch(videoPath, stretch + 1, query.isSuccess);
  return { query, shown: query.data?.filter(({ time }) => time <= second).slice(-SHOWN) };
}

function useStretch(videoPath: string, stretch: number, enabled = true) {
  return useQuery({
    queryKey: [videoPath, 'chat', stretch],
    queryFn: () => fetchStretch(videoPath, stretch * STRETCH_SECONDS),
    enabled,
    staleTime: 'static',
    gcTime: 60_000,
  });
}

/** With the messages just before it, so that a seek does not land on an empty chat. */
async function fetchStretch(videoPath: string, from: number): Promise<ChatMessage[]> {
  const page = (query: Query) => api.get<ReplyOf<typeof ListChat>>(`${videoPath}/chat`, query);
  const within = { from, to: from + STRETCH_SECONDS, limit: 1_000 };
  const [before, ...pages] = await Promise.all([
    page({ to: from, order: 'desc', limit: SHOWN }),
    page(within),
  ]);
  for (let cursor = pages[0].next; cursor && pages.length < MOST_PAGES; cursor = pages.at(-1)?.next ?? null) {
    pages.push(await page({ ...within, cursor }));
  }
  return [...before.items.toReversed(), ...pages.flatMap(({ items }) => items)];
}
