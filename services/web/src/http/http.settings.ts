import ipaddr from 'ipaddr.js';
import { setting, Settings } from '#libs/runtime';

const namesProxies = (word: string) =>
  ['loopback', 'linklocal', 'uniquelocal'].includes(word) ||
  ipaddr.isValid(word) ||
  (ipaddr.isValidCIDR(word) && !word.endsWith('/0'));

export class HttpSettings extends Settings {
  readonly publicUrl = this.read(
    'REPRISE_PUBLIC_URL',
    setting
      .url()
      .transform((url) => new URL(url).origin)
      .optional(),
    'Where people reach this archive, such as https://archive.example. Links in replies and webhooks use it.',
  );
  readonly trustedProxies = this.read(
    'REPRISE_TRUSTED_PROXIES',
    setting
      .list()
      .refine((words) => words.every(namesProxies), 'not addresses, or ranges short of everyone')
      .default([]),
    'Proxies whose X-Forwarded-* headers are believed: addresses, CIDR ranges, `loopback` or `uniquelocal`.',
  );
}
