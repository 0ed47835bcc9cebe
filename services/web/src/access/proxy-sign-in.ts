import { isUtf8 } from 'node:buffer';
import ipaddr from 'ipaddr.js';
import { Failure } from '#libs/contracts';
import type { Caller } from '../http/index.js';
import type { ProxySignInSettings } from './proxy-sign-in.settings.js';

const LONGEST_NAME = 100;
const HIGHEST_FIRST = ['admin', 'queuer', 'viewer'] as const;
/** The words of `REPRISE_TRUSTED_PROXIES`, by the name that ipaddr.js has for each range. */
const RANGE_WORDS: Partial<Record<string, string>> = {
  loopback: 'loopback',
  linkLocal: 'linklocal',
  private: 'uniquelocal',
  uniqueLocal: 'uniquelocal',
};

/** `peer` is the other end of the connection, and never an address that a header claims. */
export function isTrustedProxy(peer: string, trusted: readonly string[]): boolean {
  if (!ipaddr.isValid(peer)) return false;
  const address = ipaddr.process(peer);
  return trusted.some((word) => {
    if (ipaddr.isValid(word)) return ipaddr.process(word).toString() === address.toString();
    if (!ipaddr.isValidCIDR(word)) return word === RANGE_WORDS[address.range()];
    const range = ipaddr.parseCIDR(word);
    return range[0].kind() === address.kind() && address.match(range);
  });
}

/** Whom a trusted proxy's headers name, if anyone. */
export function personNamedBy(
  headers: Partial<Record<string, string[]>>,
  { userHeader, groupsHeader, groupRoles, defaultRole }: ProxySignInSettings,
): Caller | undefined {
  const name = userHeader && onlyValue(headers, userHeader);
  if (!name) return undefined;
  if (name.length > LONGEST_NAME) {
    throw new Failure('unauthorized', `The proxy sent a name of more than ${LONGEST_NAME} characters.`);
  }
  // Authelia and oauth2-proxy part groups with commas, and authentik with bars.
  const groups = groupRoles.length > 0 ? onlyValue(headers, groupsHeader).split(/\s*[,|]\s*/) : [];
  const held = groupRoles.filter(([group]) => groups.includes(group)).map(([, role]) => role);
  const role = HIGHEST_FIRST.find((each) => held.includes(each)) ?? defaultRole;
  return role === 'none' ? undefined : { name, role, keyId: null, person: `proxy ${name}`, byProxy: true };
}

/** Of two values, one is the visitor's own, which the proxy failed to remove. */
function onlyValue(headers: Partial<Record<string, string[]>>, header: string): string {
  const [value = '', ...others] = headers[header] ?? [];
  if (others.length > 0) {
    throw new Failure(
      'unauthorized',
      `The header ${header} came twice. The proxy must replace it, not add to it.`,
    );
  }
  // Node reads a header's bytes as Latin-1, and proxies write UTF-8.
  const bytes = Buffer.from(value, 'latin1');
  return (isUtf8(bytes) ? bytes.toString() : value).trim();
}
