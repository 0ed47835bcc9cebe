// Going back, or reloading, shows a page as it was left: with all that it had loaded, and scrolled as far.
import { dehydrate, type DehydratedState, hydrate } from '@tanstack/react-query';
import { cache, SESSION } from '../api/cache';
import { parse } from '../api/client';
import { currentAddress } from '../kit/location';
import { attempt } from '../kit/store';

const PREFIX = 'reprise.page ';
/** How long a page may go on growing to the height at which it was left. */
const SETTLING_MS = 10_000;
const INTERRUPTIONS = ['wheel', 'pointerdown', 'keydown', 'pushState', 'popstate'];

interface LeftPage {
  readonly top: number;
  readonly answers: DehydratedState;
}

export function forgetLeftPages(): void {
  attempt(() => {
    for (const key of Object.keys(sessionStorage)) if (key.startsWith(PREFIX)) sessionStorage.removeItem(key);
  });
}

function leave(address: string): void {
  const answers = dehydrate(cache, {
    shouldDehydrateQuery: (query) =>
      query.isActive() && query.state.status === 'success' && query.queryKey[0] !== SESSION,
  });
  const store = () => sessionStorage.setItem(PREFIX + address, JSON.stringify({ top: scrollY, answers }));
  if (attempt(store)) return;
  // The tab's storage is full, and the latest page matters most.
  forgetLeftPages();
  attempt(store);
}

function returnTo(address: string): void {
  attempt(() => {
    const page = parse<LeftPage | null>(sessionStorage.getItem(PREFIX + address) ?? '');
    if (page) hydrate(cache, page.answers);
    holdScrollAt(page?.top ?? 0);
  });
}

function holdScrollAt(top: number): void {
  const growth = new ResizeObserver(() => scrollTo({ top, behavior: 'instant' }));
  const signal = AbortSignal.timeout(SETTLING_MS);
  const release = () => growth.disconnect();
  growth.observe(document.body);
  signal.addEventListener('abort', release);
  for (const name of INTERRUPTIONS) addEventListener(name, release, { signal, passive: true });
}

/** Call it before the first render, so that it hears of a move while the old page is still on show. */
export function keepLeftPages(): void {
  let address = currentAddress();
  const move = () => {
    leave(address);
    address = currentAddress();
  };
  history.scrollRestoration = 'manual';
  addEventListener('replaceState', () => (address = currentAddress()));
  addEventListener('pagehide', move);
  addEventListener('pushState', () => {
    move();
    // A page that is opened anew draws its random picks anew.
    cache.removeQueries({ type: 'inactive', predicate: ({ meta }) => meta?.fixed === true });
  });
  addEventListener('popstate', () => {
    if (address === currentAddress()) return;
    move();
    returnTo(address);
  });
  const [load] = performance.getEntriesByType('navigation');
  const isOpenedAnew = load instanceof PerformanceNavigationTiming && load.type === 'navigate';
  if (!isOpenedAnew) returnTo(address);
}
