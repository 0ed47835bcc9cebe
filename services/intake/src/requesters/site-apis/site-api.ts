import { Failure } from '#libs/contracts';
import { describeError } from '#libs/runtime';
import { videoUrl } from '#libs/sites';
import type { Offer } from '../../requests/backlog.js';

export type YoutubeOffer = Offer & { readonly videoId: string };

/** Nothing if the id is not YouTube's, so that one odd entry spoils no other. */
export function youtubeOffer(videoId: string | undefined, facts: Partial<Offer>): YoutubeOffer[] {
  if (!videoId || !/^[\w-]{11}$/.test(videoId)) return [];
  const url = videoUrl({ site: 'youtube', videoId });
  return url ? [{ ...facts, site: 'youtube', videoId, url }] : [];
}

/** The day of a timestamp, in UTC as yt-dlp gives it. */
export function dayOf(timestamp: string | null | undefined): string | null {
  const time = Date.parse(timestamp ?? '');
  return Number.isNaN(time) ? null : new Date(time).toISOString().slice(0, 10);
}

/** For `catch`: a service that gives no reply is a passing failure of the check in hand. */
export function unavailable(service: string): (cause: unknown) => never {
  return (cause) => {
    throw new Failure('unavailable', `${service} gave no answer (${describeError(cause)}).`);
  };
}
