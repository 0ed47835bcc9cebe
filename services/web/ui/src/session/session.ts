import type { Role, SessionView } from '#libs/contracts';
import { cache, SESSION } from '../api/cache';
import { api } from '../api/client';
import { useApi } from '../api/queries';
import { reload } from '../kit/location';
import { forgetLeftPages } from '../shell/left-pages';

export function useSession() {
  return useApi<SessionView>(SESSION);
}

/** A role, or `person` for anyone who is signed in. */
type Need = Role | 'person';

/** Decides only what is offered. The server decides what is allowed. */
export function may({ caller, public: isPublic }: SessionView, role: Need): boolean {
  if (role === 'person') return caller !== null;
  if (role === 'viewer') return isPublic || caller !== null;
  return caller?.role === role || caller?.role === 'admin';
}

export function useMay(role: Need): boolean {
  const session = useSession().data;
  return session !== undefined && may(session, role);
}

/** Nothing that was fetched under one key may be shown under another. */
function forgetAnswers(): void {
  cache.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION });
  forgetLeftPages();
}

export async function signIn(key: string): Promise<void> {
  await api.post(SESSION, { key });
  forgetAnswers();
  await cache.refetchQueries({ queryKey: [SESSION] });
}

export async function signOut(): Promise<void> {
  await api.delete(SESSION);
  forgetAnswers();
  reload('/');
}
