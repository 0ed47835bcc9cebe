// The site's one way to the address bar. Paths here are the site's own, without the sub-path that it may be under.
import { useMemo } from 'react';
import { navigate as setAddress, usePathname, useSearch } from 'wouter/use-browser-location';
import { type Query, withQuery } from '../api/address';
import { ROOT } from '../api/root';

const withoutRoot = (pathname: string) => pathname.slice(ROOT.length) || '/';

/** Still percent-encoded, unlike that of wouter's `useLocation`. */
export const currentPath = () => withoutRoot(location.pathname);
export const currentAddress = () => currentPath() + location.search;
export const usePath = () => withoutRoot(usePathname());

export function navigate(path: string, options?: { replace?: boolean }): void {
  setAddress(ROOT + path, options);
}

const ARRIVED = 'arrived';

/** True once for each step in the history: not after a reload, nor on coming back to it. */
export function isFirstArrival(): boolean {
  if (history.state === ARRIVED) return false;
  history.replaceState(ARRIVED, '');
  return true;
}

/** Loads a page anew, so that nothing of this one stays in memory. */
export function reload(path?: string): void {
  if (path) location.assign(ROOT + path);
  else location.reload();
}

/** The query of the page's address. wouter's own hook decodes it twice, which spoils a search for `100%25`. */
export function useAddressQuery(): Readonly<Record<string, string | undefined>> {
  const search = useSearch();
  return useMemo(() => Object.fromEntries(new URLSearchParams(search)), [search]);
}

/** Keeps a page's filters in its address, so that they can be shared and survive a reload. */
export function changeAddressQuery(changes: Query): void {
  const query = Object.fromEntries(new URLSearchParams(location.search));
  history.replaceState(history.state, '', withQuery(location.pathname, { ...query, ...changes }));
}

/** Reads a field from after the address's `#`, and takes that part out of the address and the history. */
export function takeFromHash(name: string): string | null {
  const value = new URLSearchParams(location.hash.slice(1)).get(name);
  if (value) navigate(currentPath(), { replace: true });
  return value;
}
