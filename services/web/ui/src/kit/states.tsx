import './states.css';
import type { UseQueryResult } from '@tanstack/react-query';
import { CloudAlert, type LucideIcon, RotateCw } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Listing, Page } from '../api/queries';
import { Button } from './button';
import { Notice } from './notice';

interface EmptyProps {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly action?: ReactNode;
  readonly children?: ReactNode;
}

/** Says why there is nothing here, and what would change that. */
export function Empty({ icon: Icon, title, action, children }: EmptyProps) {
  return (
    <div className="empty">
      <Icon />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}

export function Failed({ error, retry }: { error: Error; retry: () => unknown }) {
  const again = (
    <Button icon={RotateCw} onClick={retry}>
      Try again
    </Button>
  );
  return (
    <div role="alert" data-tone="bad">
      <Empty icon={CloudAlert} title="This could not be loaded" action={again}>
        {error.message}
      </Empty>
    </div>
  );
}

type Shape = 'line' | 'rows' | 'cards' | 'featured' | 'player';
const BLOCKS: Record<Shape, number> = { line: 1, rows: 3, cards: 4, featured: 2, player: 1 };

export function Loading({ shape = 'rows' }: { shape?: Shape }) {
  return (
    <output className="loading" data-shape={shape} aria-label="Loading">
      {Array.from({ length: BLOCKS[shape] }, (_, index) => (
        <span key={index} />
      ))}
    </output>
  );
}

interface LoadedProps<Data> {
  readonly query: UseQueryResult<Data>;
  readonly shape?: Shape;
  readonly children: (data: Data) => ReactNode;
}

export function Loaded<Data>({ query, shape, children }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  return query.error ? <Failed error={query.error} retry={query.refetch} /> : <Loading shape={shape} />;
}

interface ListProps<Reply extends Page> {
  readonly list: Listing<Reply>;
  readonly empty: ReactNode;
  readonly shape?: Shape;
  readonly children: (items: Reply['items'][number][]) => ReactNode;
}

/** A list in each of its states: loading, failed, empty, and with more to come. */
export function List<Reply extends Page>({
  list: { pages, items },
  empty,
  shape,
  children,
}: ListProps<Reply>) {
  const { data, error, hasNextPage, isFetching, isFetchingNextPage, fetchNextPage, refetch } = pages;
  // A filter can leave a page with nothing on it, and yet more may follow.
  const skipsPage = data?.pages.at(-1)?.items.length === 0 && hasNextPage && !error;
  useEffect(() => {
    if (skipsPage && !isFetching) void fetchNextPage();
  }, [skipsPage, isFetching, fetchNextPage]);

  if (items.length === 0) {
    if (error) return <Failed error={error} retry={refetch} />;
    return data && !hasNextPage ? empty : <Loading shape={shape} />;
  }
  return (
    <div className="stack">
      {children(items)}
      {error && <Notice tone="bad">This list may be out of date. {error.message}</Notice>}
      {hasNextPage && (
        <div className="show-more">
          <Button aria-disabled={isFetchingNextPage} onClick={() => void fetchNextPage()}>
            Show more
          </Button>
        </div>
      )}
    </div>
  );
}
