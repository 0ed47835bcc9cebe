import { keepPreviousData, useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query';
import { useRef } from 'react';
import type { Query } from './address';
import { cache } from './cache';
import { api } from './client';

interface Options {
  readonly enabled?: boolean;
  /** Asks again this often while the page is in view. */
  readonly everyMs?: number;
  /** Asks again whenever this changes. */
  readonly revision?: number;
  /** Keeps its answer while it is on show, as a random one must. `refetch` gets another. */
  readonly fixed?: boolean;
  /** Shows the last answer while that to a new question loads. */
  readonly keepPrevious?: boolean;
}

function settings({ enabled, everyMs, fixed, keepPrevious }: Options) {
  return {
    enabled,
    refetchInterval: everyMs,
    ...(fixed && { staleTime: 'static' as const, gcTime: 0, meta: { fixed } }),
    ...(keepPrevious && { placeholderData: keepPreviousData }),
  };
}

/** One thing from the API. Show it with `<Loaded>`. `until` ends the asking that `everyMs` began. */
export function useApi<Reply>(
  path: string,
  query: Query = {},
  options: Options & { until?: (reply: Reply) => boolean } = {},
) {
  const { everyMs, until } = options;
  return useQuery<Reply>({
    queryKey: [path, query],
    queryFn: () => api.get<Reply>(path, query),
    ...settings(options),
    refetchInterval: ({ state: { data } }) => !(data && until?.(data)) && everyMs,
  });
}

export interface Page {
  readonly items: readonly unknown[];
  readonly next?: string | null;
}

/** A list from the API, in pages or whole. Show it with `<List>`. */
export function useList<Reply extends Page>(path: string, query: Query = {}, options: Options = {}) {
  const pages = useInfiniteQuery({
    queryKey: [path, query, 'pages', options.revision],
    queryFn: ({ pageParam }) => api.get<Reply>(path, { ...query, cursor: pageParam }),
    initialPageParam: '',
    getNextPageParam: (page: Reply) => page.next,
    ...settings(options),
  });
  const items: Reply['items'][number][] = pages.data?.pages.flatMap((page) => page.items) ?? [];
  return { pages, items, first: pages.data?.pages[0] };
}

export type Listing<Reply extends Page> = ReturnType<typeof useList<Reply>>;

/** A change. Once it is made, all that is on show is asked for again. `start` does nothing while it is under way. */
export function useAction<Input, Result>(
  run: (input: Input) => Promise<Result>,
  onDone?: (result: Result) => void,
) {
  // `isPending` turns true only at the next render, which a second press can beat.
  const isBusy = useRef(false);
  const action = useMutation({
    mutationFn: run,
    onSuccess: (result) => onDone?.(result),
    onSettled: () => {
      isBusy.current = false;
      void cache.invalidateQueries();
    },
  });
  const start: typeof action.mutate = (...order) => {
    if (isBusy.current) return;
    isBusy.current = true;
    action.mutate(...order);
  };
  return { ...action, start };
}
