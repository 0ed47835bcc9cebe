// When a song should give up on a video, and go to the next channel.
import sql from 'sql-template-tag';
import type { FailureCode } from '#libs/contracts';
import type { RequestRow } from '../../requests/request.entity.js';

/** Faults of the whole site or of this archive, with which another channel would fare no better. */
const NOT_THE_VIDEOS: readonly FailureCode[] = [
  'rate_limited',
  'disk_full',
  'staging_damaged',
  'unavailable',
  'internal',
];

// What Python, curl and the system say when the network is down. JavaScript and Postgres read these alike.
const NO_NETWORK =
  /name resolution|name or service not known|nodename nor servname|getaddrinfo|(failed to|could not) (resolve|connect)|network is (unreachable|down)|no route to host|connection refused|connect to proxy/i;
/** These may also be the fault of one video's server, so they hold a song only until its retries are spent. */
const BROKEN_CONNECTION = /timed out|connection (reset|aborted)|remote end closed/i;

const NETWORK = new RegExp(`${NO_NETWORK.source}|${BROKEN_CONNECTION.source}`, 'i');

/** Of a `request`. */
export const IS_SET_BACK = sql`(request.state = 'parked' OR request.state = 'waiting'
  AND request.error ->> 'code' <> ALL (${NOT_THE_VIDEOS}) AND request.error ->> 'message' !~* ${NETWORK.source})`;

/** Of a `request` whose retries an outage has used up. */
export const FAILED_OFFLINE = sql`(request.state = 'failed' AND request.error ->> 'message' ~* ${NO_NETWORK.source})`;

export function isSetBack({ state, error }: RequestRow): boolean {
  if (state !== 'waiting' || !error) return state === 'parked';
  return !NOT_THE_VIDEOS.includes(error.code) && !NETWORK.test(error.message);
}
