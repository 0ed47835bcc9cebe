import { cleanText, Failure } from '#libs/contracts';
import type { Address, SourceAddress, VideoAddress } from './address.js';
import { isAllowed, readAllowed } from './allowed-hosts.js';
import { siteAt, SITES } from './sites.js';

const LONGEST_ADDRESS = 2_000;

const ACCEPTED =
  "Reprise takes a video's address or id on YouTube or Bilibili, its address on another known video site " +
  '(such as Vimeo, Twitch, Niconico or SoundCloud), or an address on a host that REPRISE_ALLOW_HOSTS names.';

const unsupported = (fault: string) => new Failure('unsupported_url', `${fault} ${ACCEPTED}`);

/** Tells what an address names, without the network. Every spelling of one thing gives the same answer. */
export function readAddress(typed: string, allowedHosts: readonly string[] = []): Address {
  // Chat programs wrap an address in angle brackets to stop its preview.
  const text = cleanText(typed)
    .trim()
    .replace(/^<(.*)>$/, '$1');
  if (text.length > LONGEST_ADDRESS) {
    throw unsupported(`The address is longer than ${LONGEST_ADDRESS} characters.`);
  }
  for (const site of SITES) {
    const address = site.readBare?.(text);
    if (address) return address;
  }

  const url = parseUrl(text);
  if (!url) throw unsupported('This is not a web address.');
  const site = siteAt(url.hostname);
  if (!site && isAllowed(url, allowedHosts)) return readAllowed(url);
  if (!site) throw unsupported(`${url.hostname} is neither a known video site nor an allowed host.`);
  const address = site.read(url);
  if (!address) throw unsupported(`This page of ${url.hostname} is not a video, a channel or a playlist.`);
  return address;
}

/** Reads an address that must name one video. */
export function identify(typed: string, allowedHosts: readonly string[] = []): VideoAddress {
  const address = readAddress(typed, allowedHosts);
  if (address.kind === 'video') return address;
  throw new Failure(
    'unsupported_url',
    `This is a ${address.kind}, and a request is for one video. ` +
      'Take its videos once with `reprise add`, or follow it with `reprise subscribe`.',
  );
}

/** Reads an address that must name a channel or a playlist. Of a video inside a playlist, it takes the list. */
export function identifySource(typed: string): SourceAddress {
  const list = parseUrl(typed.trim())?.searchParams.get('list');
  const address = readAddress(typed);
  const source = address.kind === 'video' && list ? siteNamed(address)?.readBare?.(list) : address;
  if (source && source.kind !== 'video') return source;
  throw new Failure(
    'unsupported_url',
    'This is not a channel or a playlist on YouTube or Bilibili. For one video, use `reprise add`.',
  );
}

function siteNamed({ site }: Address) {
  return SITES.find(({ name }) => name === site);
}

function parseUrl(text: string): URL | undefined {
  const hasScheme = /^[a-z][a-z0-9+.-]*:(?!\d)/i.test(text);
  const absolute = hasScheme ? text : `https://${text.replace(/^\/\//, '')}`;
  const url = URL.canParse(absolute) ? new URL(absolute) : undefined;
  // Without a scheme, any word would pass for a host.
  const namesHost = hasScheme || url?.hostname.includes('.');
  return url && namesHost && /^https?:$/.test(url.protocol) ? url : undefined;
}
