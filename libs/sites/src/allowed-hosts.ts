import { createHash } from 'node:crypto';
import { Failure } from '#libs/contracts';
import type { VideoAddress } from './address.js';

const MEDIA_FILE =
  /\.(3gp|aac|avi|flac|flv|m2ts|m4a|m4v|mka|mkv|mov|mp3|mp4|mpe?g|mts|og[agv]|opus|ts|wav|web[am]|wm[av])$/i;

/** An entry is `host`, `host:port` or `*.host`. */
export function isAllowed({ host, hostname }: URL, allowedHosts: readonly string[]): boolean {
  return allowedHosts
    .map((entry) => entry.toLowerCase())
    .some((entry) =>
      entry.startsWith('*.') ? hostname.endsWith(entry.slice(1)) : entry === hostname || entry === host,
    );
}

/** A plain file has no id of its own, so it is known by its address. */
export function webVideoId(url: string | URL): string {
  const { origin, pathname, search } = new URL(url);
  return createHash('sha256').update(`${origin}${pathname}${search}`).digest('hex').slice(0, 16);
}

export function readAllowed(url: URL): VideoAddress {
  if (url.username || url.password) {
    const advice = 'Addresses are stored and shown, so leave the user and password out.';
    throw new Failure('unsupported_url', `The address on ${url.host} holds credentials. ${advice}`);
  }
  return {
    kind: 'video',
    site: 'web',
    videoId: MEDIA_FILE.test(url.pathname) ? webVideoId(url) : null,
    url: `${url.origin}${url.pathname}${url.search}`,
    allowGeneric: true,
  };
}
