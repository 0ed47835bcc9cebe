import type { SongName } from './song-name.js';
import { differBySlips, differInWords, editsBetween, similarity } from './spelling.js';

/** Why two names may or may not be one song. */
export type Doubt = 'spelling' | 'words' | 'subtitle' | 'artists';

export interface Likeness {
  /** From 0 to 100, over artist and title together. */
  readonly score: number;
  /** Null when it is the same song. */
  readonly doubt: Doubt | null;
}

interface Difference {
  readonly edits: number;
  readonly doubt: Doubt | null;
}

const NONE: Difference = { edits: 0, doubt: null };
const doubtful = (doubt: Doubt): Difference => ({ edits: 0, doubt });

/** How alike two names are, or undefined for different songs. A threshold of 100 allows no misspelling. */
export function likeness(a: SongName, b: SongName, threshold: number): Likeness | undefined {
  if (a.version !== b.version || a.title.numbers !== b.title.numbers) return undefined;
  const length =
    Math.max(a.title.key.length, b.title.key.length) + Math.max(a.artist.key.length, b.artist.key.length);
  const allowed = Math.floor((length * (100 - threshold)) / 100);

  const title = titleDifference(a, b, allowed, threshold);
  const artist = title && artistDifference(a, b, allowed - title.edits, threshold);
  if (!title || !artist) return undefined;
  const doubt = title.doubt === 'words' ? title.doubt : (artist.doubt ?? title.doubt);
  return { score: Math.round(similarity(title.edits + artist.edits, length)), doubt };
}

/** Why two names cannot be one song, even though a third is like both. */
export function contradiction(a: SongName, b: SongName): Doubt | undefined {
  if (haveOtherGuests(a, b)) return 'artists';
  if (a.title.key === b.title.key) return undefined;
  if (a.title.core === b.title.core) return hasSubtitle(a) && hasSubtitle(b) ? 'subtitle' : undefined;
  return differInWords(a.title.words, b.title.words) ? 'words' : undefined;
}

function titleDifference(
  a: SongName,
  b: SongName,
  allowed: number,
  threshold: number,
): Difference | undefined {
  if (a.title.key === b.title.key) return NONE;
  const spelled = spellingDifference(a.title, b.title, allowed, threshold);
  if (a.title.core !== b.title.core || spelled?.doubt === null) return spelled;
  if (hasSubtitle(a) && hasSubtitle(b)) return doubtful('subtitle');
  return (hasSubtitle(a) ? a : b).title.subtitleIsLyric ? NONE : doubtful('subtitle');
}

function artistDifference(
  a: SongName,
  b: SongName,
  allowed: number,
  threshold: number,
): Difference | undefined {
  const [first, second] = [a.artist, b.artist];
  if (
    first.key === second.key ||
    first.bag === second.bag ||
    first.front === second.key ||
    first.key === second.front
  ) {
    return haveOtherGuests(a, b) ? doubtful('artists') : NONE;
  }

  const spelled = spellingDifference(first, second, allowed, threshold);
  if (spelled?.doubt === null) return Math.max(first.key.length, second.key.length) > 4 ? spelled : undefined;
  const isCredited = (member: string) => second.members.includes(member) || b.guests.includes(member);
  if (!first.members.some(isCredited)) return spelled;

  const [all, others] = [everyone(a), everyone(b)];
  const shared = all.filter(isCredited).length;
  if (shared === all.length && shared === others.length) return NONE;
  const sharesLead = first.members.some((member) => second.members.includes(member));
  return sharesLead && shared === Math.min(all.length, others.length) ? doubtful('artists') : spelled;
}

interface Spelled {
  readonly key: string;
  readonly words: readonly string[];
}

function spellingDifference(
  a: Spelled,
  b: Spelled,
  allowed: number,
  threshold: number,
): Difference | undefined {
  // A slip inside `and` or `-ing` keeps the key from being clipped there, which costs it two more edits.
  const most = allowed + 2;
  if (allowed === 0 || Math.abs(a.key.length - b.key.length) > most) return undefined;
  const keyEdits = editsBetween(a.key, b.key);
  if (keyEdits > most) return undefined;
  const edits = Math.min(keyEdits, editsBetween(a.words.join(''), b.words.join('')) || keyEdits);
  const own = similarity(edits, Math.max(a.key.length, b.key.length));
  if (edits > allowed || (edits > 2 && own < threshold)) return undefined;
  if (differBySlips(a.words, b.words, threshold)) return { edits, doubt: null };
  if (own < threshold) return undefined;
  return { edits, doubt: differInWords(a.words, b.words) ? 'words' : 'spelling' };
}

const hasSubtitle = ({ title }: SongName) => title.core !== title.key;

const everyone = ({ artist, guests }: SongName) => [...artist.members, ...guests];

function haveOtherGuests(a: SongName, b: SongName): boolean {
  const isNear = (guest: string) => b.guests.some((other) => editsBetween(guest, other) <= 1);
  return a.guests.length > 0 && b.guests.length > 0 && !a.guests.some(isNear);
}
