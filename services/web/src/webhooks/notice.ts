import type { RequestFailed, VideoArchived, VideoSourceGone } from '#libs/contracts';
import { watchUrl } from '../videos/video-links.js';

export type EventNotice =
  | { readonly type: 'video.archived'; readonly data: VideoArchived }
  | { readonly type: 'request.failed'; readonly data: RequestFailed }
  | { readonly type: 'video.source-gone'; readonly data: VideoSourceGone };

/** What a webhook is told. */
export type Notice = EventNotice | { readonly type: 'test'; readonly data: { readonly at: string } };

/** Where the video can be watched, if the notice is about one that is archived. */
export function watchUrlOf({ type, data }: Notice, origin: string): string | undefined {
  if (type === 'test' || type === 'request.failed') return undefined;
  return watchUrl(origin, { site: data.site, id: data.videoId });
}
