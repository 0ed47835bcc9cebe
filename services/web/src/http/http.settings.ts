import ipaddr from 'ipaddr.js';
import { PublicSettings, setting } from '#libs/runtime';

const namesProxies = (word: string) =>
  ['loopback', 'linklocal', 'uniquelocal'].includes(word) ||
  ipaddr.isValid(word) ||
  (ipaddr.isValidCIDR(word) && !word.endsWith('/0'));

export class HttpSettings extends PublicSettings {
  /** The path of the public address, such as `/reprise`. Empty at a host's root. */
  readonly subPath = URL.parse(this.publicUrl ?? '')?.pathname.replace(/\/$/, '') ?? '';
  readonly trustedProxies = this.read(
    'REPRISE_TRUSTED_PROXIES',
    setting
      .list()
      .refine((words) => words.every(namesProxies), 'not addresses, or ranges short of everyone')
      .default([]),
    'Proxies whose X-Forwarded-* headers are believed: addresses, CIDR ranges, `loopback` or `uniquelocal`.',
  );
}
