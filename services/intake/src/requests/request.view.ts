import type { RequestView } from '#libs/contracts';
import type { RequestRow } from './request.entity.js';

export function viewOf(request: RequestRow): RequestView {
  const { id, url, state, site, videoId, title, profile, lane, secondsLeft, error, requestedBy } = request;
  return {
    id,
    url,
    state,
    site,
    videoId,
    title,
    profile,
    lane,
    priority: request.priority,
    progress: state === 'archived' ? 100 : Math.floor(request.fraction * 1000) / 10,
    secondsLeft,
    chunks: request.chunks,
    error,
    nextTryAt: request.nextTryAt?.toISOString() ?? null,
    requestedBy,
    createdAt: request.createdAt.toISOString(),
    updatedAt: request.updatedAt.toISOString(),
  };
}
