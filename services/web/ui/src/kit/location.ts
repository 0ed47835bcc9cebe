import { useMemo } from 'react';
import { navigate, useSearch } from 'wouter/use-browser-location';
import { type Query, withQuery } from '../api/address';

/** The query of the page's address. wouter's own hook decodes it twice, which spoils a search for `100%25`. */
export function useAddressQuery(): Readonly<Record<string, string | undefined>> {
  const search = useSearch();
  return useMemo(() => Object.fromEntries(new URLSearchParams(search)), [search]);
}

/** Keeps a page's filters in its address, so that they can be shared and survive a reload. */
export function changeAddressQuery(changes: Query): void {
  const query = Object.fromEntries(new URLSearchParams(location.search));
  navigate(withQuery(location.pathname, { ...query, ...changes }), { replace: true });
}
