import { isDeepStrictEqual } from 'node:util';
import type { Receipt } from '#libs/contracts';
import { wasCappedBelow } from './held.js';
import { NEW_RECORDING, type Recording, type RequestRow } from './request.entity.js';

export interface Answer {
  readonly outcome: Receipt['outcome'];
  /**
   * `hurry` moves the request to the urgent lane, and `queue` starts it anew with the new wishes.
   * `upgrade` does so too, but makes a version only if it is better than the one that is held.
   */
  readonly action: 'none' | 'hurry' | 'queue' | 'upgrade';
}

type Existing = Pick<RequestRow, 'state' | 'lane' | 'admittedAt' | 'archivedAt' | 'held' | 'betterThan'>;
type Asked = Pick<RequestRow, 'force' | 'lane' | 'upload' | 'options'>;

/** An upgrade that began by itself. Nobody waits for it, and the video is held meanwhile. */
export function isUnasked({ betterThan, lane }: Pick<RequestRow, 'betterThan' | 'lane'>): boolean {
  return typeof betterThan === 'number' && lane === 'backlog';
}

/** What becomes of a request when its video is asked for again. */
export function whenAskedAgain(existing: Existing, { force, lane, upload, options }: Asked): Answer {
  const hasEnded = ['archived', 'failed', 'cancelled'].includes(existing.state);
  if (hasEnded || isUnasked(existing)) {
    const isUpgrade = existing.held && wasCappedBelow(existing.held, options.maxHeight);
    if (existing.archivedAt && !force && !isUpgrade) return { outcome: 'already_archived', action: 'none' };
    if (!existing.admittedAt) return { outcome: 'queued', action: isUpgrade && !force ? 'upgrade' : 'queue' };
  }
  // Files in hand are better than a download that has not begun, or cannot.
  if (upload && !existing.admittedAt) return { outcome: 'queued', action: 'queue' };
  const isHurried = lane === 'urgent' && existing.lane === 'backlog';
  return { outcome: 'already_queued', action: isHurried ? 'hurry' : 'none' };
}

type Wished = Pick<RequestRow, 'url' | 'allowGeneric' | 'requestedBy'> & Asked;

/** A person who asks for a stream to be recorded does not wait for a download to find that it is one. */
export function recordingFor({ options, lane, upload }: Omit<Asked, 'force'>): Recording | null {
  return options.live && lane === 'urgent' && !upload ? NEW_RECORDING : null;
}

/** What changes in a request that starts anew. It keeps the files that it has in staging. */
export function renewal(request: RequestRow, asked: Wished, action: 'queue' | 'upgrade') {
  const { url, allowGeneric, lane, options, force, requestedBy } = asked;
  const isUpgrade = action === 'upgrade';
  const wantsOther = force || !isDeepStrictEqual(options, request.options);
  return {
    url,
    allowGeneric,
    lane,
    options,
    requestedBy,
    force: force || isUpgrade,
    upload: asked.upload ?? (request.error?.code === 'staging_damaged' ? null : request.upload),
    betterThan: (isUpgrade && !asked.upload && request.held?.height) || null,
    doubtedUpTo: wantsOther ? request.attempt : request.doubtedUpTo,
    recording: request.recording ?? (isUpgrade ? null : recordingFor(asked)),
    rules: null,
    failures: 0,
  };
}

/** What changes in a request that goes on: a second asker's higher cap, or their wish for a new version, holds too. */
export function joined(request: RequestRow, { force, options: { maxHeight, live } }: Asked) {
  const isRaised = maxHeight > request.options.maxHeight;
  return {
    ...(force && request.betterThan !== null && { betterThan: null }),
    ...(isRaised && { doubtedUpTo: request.attempt }),
    ...((isRaised || live) && {
      options: { ...request.options, ...(isRaised && { maxHeight }), ...(live && { live }) },
    }),
  };
}
