import { setting, Settings } from '#libs/runtime';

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
    setting.list().default([]),
    'Proxies whose X-Forwarded-* headers are believed: addresses, CIDR ranges, `loopback` or `uniquelocal`.',
  );
}
