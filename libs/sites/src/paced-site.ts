import { Failure } from '#libs/contracts';
import { isAllowed } from './allowed-hosts.js';
import { siteAt, SITES } from './sites.js';

/** What limits and cookies belong to. Plain addresses share the site `web`, but each host is its own server. */
export function pacedSiteOf({ site, url }: { site: string; url: string }): string {
  return site === 'web' && URL.canParse(url) ? new URL(url).host : site;
}

/** Reads a site's name, its domain, or an allowed host. */
export function readPacedSite(
  typed: string,
  allowedHosts: readonly string[],
): { site: string; domains: readonly string[] } {
  const text = typed.trim().toLowerCase();
  const known = SITES.find(({ name }) => name === text) ?? siteAt(text);
  if (known) return { site: known.name, domains: known.domains };

  const url = URL.canParse(`http://${text}`) ? new URL(`http://${text}`) : undefined;
  if (url && isAllowed(url, allowedHosts)) return { site: url.host, domains: [url.hostname] };
  const names = SITES.map(({ name }) => name).join(', ');
  throw new Failure('invalid_request', `Name one of ${names}, or a host in REPRISE_ALLOW_HOSTS.`);
}
