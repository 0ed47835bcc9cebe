import type { Song } from '../song.js';

const FIELD = /\{(artist|title|\*)\}/;

/** Why a template such as `{title} ({*}) - {artist}` cannot be used, if it cannot. */
export function faultOfTemplate(template: string): string | undefined {
  const pieces = template.split(FIELD);
  const fields = pieces.filter((_, at) => at % 2 === 1);
  const count = (name: string) => fields.filter((field) => field === name).length;
  if (count('artist') !== 1 || count('title') !== 1) return 'needs {artist} and {title}, once each';
  const touching = pieces.slice(1, -1).includes('');
  return touching ? 'needs some text between its fields' : undefined;
}

/** Each field takes the text up to the next fixed piece. There is no backtracking, so no template can be slow. */
export function applyTemplate(template: string, text: string): Song | undefined {
  const [prefix = '', ...pieces] = template.split(FIELD);
  const lower = lowerInPlace(text);
  if (!lower.startsWith(lowerInPlace(prefix))) return undefined;

  const found = new Map<string, string>();
  let from = prefix.length;
  for (let at = 0; at < pieces.length; at += 2) {
    const fixed = lowerInPlace(pieces[at + 1] ?? '');
    const isLast = at + 2 === pieces.length;
    const to = isLast ? lower.length - fixed.length : lower.indexOf(fixed, from);
    if (to < from || !lower.startsWith(fixed, to)) return undefined;
    found.set(pieces[at] ?? '', text.slice(from, to).trim());
    from = to + fixed.length;
  }
  const [artist, title] = [found.get('artist'), found.get('title')];
  return artist && title ? { artist, title } : undefined;
}

/** The lower case of `İ` is two characters long, which would shift every position after it. */
const lowerInPlace = (text: string) => text.replaceAll('İ', 'i').toLowerCase();
