import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { ApiError } from './client';

export const SESSION = '/session';

/** A revoked key shows first as a refusal. Asking who is signed in then brings up the sign-in form. */
function noticeSignOut(error: Error): void {
  if (error instanceof ApiError && error.status === 401)
    void cache.invalidateQueries({ queryKey: [SESSION] });
}

const mayPass = (error: Error) => error instanceof ApiError && (error.status === 0 || error.status >= 500);

export const cache: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, query) => query.queryKey[0] !== SESSION && noticeSignOut(error),
  }),
  mutationCache: new MutationCache({ onError: noticeSignOut }),
  defaultOptions: {
    // An archive on the same machine or network is there even when the browser believes itself offline.
    queries: {
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && mayPass(error),
      retryDelay: 400,
    },
    mutations: { networkMode: 'always' },
  },
});
