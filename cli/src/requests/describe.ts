import { type RequestView, WorkingState } from '#libs/contracts';
import { clock, oneLine } from '../output.js';

export function stateOf({ state, progress, recordedSeconds }: RequestView): string {
  if (state === 'downloading' && recordedSeconds !== null) return `recording ${clock(recordedSeconds)}`;
  return WorkingState.safeParse(state).success ? `${state} ${Math.floor(progress)}%` : state;
}

/** Where a request stands, and what a person can do about it. */
export function describeRequest(request: RequestView, serverUrl: string): string {
  const { id, state, site, videoId, title, url, error, warnings, nextTryAt } = request;
  const watch = videoId && `${serverUrl}/watch?${new URLSearchParams({ v: videoId, site }).toString()}`;
  const details = [
    error && `${error.code}: ${error.message}`,
    ...warnings.map(({ code, message }) => `warning, ${code}: ${oneLine(message)}`),
    nextTryAt && `It is tried again at ${new Date(nextTryAt).toLocaleString()}.`,
    state === 'archived' ? watch : `request ${id}`,
  ];
  return [`${stateOf(request)}: ${oneLine(title ?? url)}`, ...details.filter(Boolean)].join('\n  ');
}
