import { Failure, LARGEST_COOKIE_FILE } from '#libs/contracts';

const HEADER = '# Netscape HTTP Cookie File';
const HTTP_ONLY = /^#HttpOnly_/;
/** Fields are parted by tabs, which turn into spaces when a file is pasted through a terminal. */
const COOKIE =
  /^(\S+)\s+(true|false)\s+(\/\S*)\s+(true|false)\s+(?:(-?\d+)(?:\.\d+)?\s+)?(\S+)(?:\s+([^\t]*))?$/i;
/** The year 9999. Chrome's own microseconds lie far beyond it. */
const LAST_SECOND = 253_402_300_799;

const ADVICE = 'Export a cookies.txt in Netscape format, as yt-dlp takes it.';

export interface CookieFile {
  /** In the one spelling that yt-dlp reads without complaint. It would quote a faulty line, secret and all. */
  readonly jar: string;
  readonly count: number;
  readonly expiresAt: Date | null;
}

interface Cookie {
  readonly host: string;
  /** Seconds since 1970, or 0 for a cookie that lasts as long as the browser's session. */
  readonly expires: number;
  readonly line: string;
}

/** Keeps the live cookies of these domains. A refusal names a line by its number, never by its content. */
export function readCookieFile(text: string, domains: readonly string[], now: Date): CookieFile {
  if (/^\s*[[{]/.test(text)) throw refusal(`These cookies are in JSON. ${ADVICE}`);
  const cookies = text
    .split(/\r\n?|\n/)
    .flatMap((line, index) => cookieIn(line.trim().replace(HTTP_ONLY, ''), index + 1) ?? [])
    .filter(({ host }) => domains.some((domain) => isWithin(host, domain) || isWithin(domain, host)));
  if (cookies.length === 0) throw refusal(`The file holds no cookies for ${domains[0]}. ${ADVICE}`);

  const live = cookies.filter(({ expires }) => expires === 0 || expires * 1000 > now.getTime());
  if (live.length === 0) throw refusal(`All cookies for ${domains[0]} have expired. Export them again.`);
  const last = live.reduce((latest, { expires }) => Math.max(latest, expires), 0);
  return {
    jar: [HEADER, ...live.map(({ line }) => line), ''].join('\n'),
    count: live.length,
    expiresAt: last > 0 ? new Date(last * 1000) : null,
  };
}

/** Lays renewed cookies over a jar's. None is taken out: a jar that the site has signed out of must go on saying so. */
export function renewCookieFile(
  jar: string,
  renewed: string,
  domains: readonly string[],
  now: Date,
): CookieFile {
  const lines = `${jar}\n${renewed}`.split('\n').map((line): [string, string] => {
    const [domain, , path, , , name] = line.split('\t');
    return [`${domain} ${path} ${name}`, line];
  });
  const text = [...new Map(lines).values()].join('\n');
  if (text.length > LARGEST_COOKIE_FILE) throw refusal('The site has set more cookies than can be kept.');
  return readCookieFile(text, domains, now);
}

function cookieIn(line: string, number: number): Cookie | undefined {
  if (line === '' || line.startsWith('#')) return undefined;
  const [, domain, subdomains, path, secure, seconds = '0', name, value = ''] = COOKIE.exec(line) ?? [];
  if (!domain || !secure || /[^\P{Cc}\t]|\p{Cs}/u.test(line)) {
    throw refusal(`Line ${number} is not a cookie's seven fields. ${ADVICE}`);
  }
  const host = domain.toLowerCase().replace(/^\.+/, '');
  // Python insists that the dot and the flag agree.
  const scope =
    domain.startsWith('.') || /true/i.test(subdomains ?? '') ? [`.${host}`, 'TRUE'] : [host, 'FALSE'];
  const expires = Math.min(Math.max(0, Number(seconds)), LAST_SECOND);
  return { host, expires, line: [...scope, path, secure.toUpperCase(), expires, name, value].join('\t') };
}

function isWithin(host: string, domain: string): boolean {
  return host === domain || host.endsWith(`.${domain}`);
}

function refusal(message: string): Failure {
  return new Failure('invalid_request', message);
}
