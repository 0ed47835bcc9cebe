export { default as bytes } from 'pretty-bytes';

/** The site's language. It also writes dates with the month's name, which nobody can misread. */
const LOCALE = 'en-GB';

const numbers = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 1 });
const days = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeZone: 'UTC' });
const moments = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });
const languages = new Intl.DisplayNames(LOCALE, { type: 'language' });

const UNITS = [
  ['year', 365 * 86_400],
  ['month', 30 * 86_400],
  ['day', 86_400],
  ['hour', 3_600],
  ['minute', 60],
] as const;

const SITES = new Map([
  ['youtube', 'YouTube'],
  ['bilibili', 'Bilibili'],
  ['local', 'Upload'],
]);

export const number = (value: number) => numbers.format(value);
export const count = (value: number, noun: string) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;
export const day = (isoDate: string) => days.format(new Date(isoDate));
export const moment = (timestamp: string) => moments.format(new Date(timestamp));
export const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
export const siteName = (site: string) => SITES.get(site) ?? capital(site);

/** As a player shows it: `4:07`, or `1:04:07`. */
export function clock(seconds: number): string {
  const whole = Math.floor(seconds);
  const [hours, minutes] = [Math.floor(whole / 3_600), Math.floor(whole / 60) % 60];
  const two = (value: number) => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

/** Roughly, in the largest unit that fits: `3 hours`. */
export function span(seconds: number, largest: (typeof UNITS)[number][0] = 'year'): string {
  const units = UNITS.slice(UNITS.findIndex(([unit]) => unit === largest));
  const [unit, size] = units.find(([, size]) => seconds >= size) ?? ['second', 1];
  return count(Math.round(seconds / size), unit);
}

export function hours(seconds: number): number {
  return seconds < 36_000 ? seconds / 3_600 : Math.round(seconds / 3_600);
}

export function fromNow(timestamp: string, now: number): string {
  const seconds = (Date.parse(timestamp) - now) / 1_000;
  if (seconds >= 1) return `in ${span(seconds)}`;
  return seconds > -60 ? 'just now' : `${span(-seconds)} ago`;
}

/** Sites name subtitle tracks freely, and not always by a language tag. */
export function languageName(tag: string): string {
  try {
    return languages.of(tag) ?? tag;
  } catch {
    return tag;
  }
}
