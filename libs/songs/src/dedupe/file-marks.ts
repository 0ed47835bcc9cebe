import { BRACKETS, kindOfRemark, versionName } from '../names/remarks.js';
import { squash, wordsOf } from '../names/words.js';
import type { Copy } from './copies.js';
import { stemOf } from './file-types.js';

/** Most names have neither a bracket nor a third side, and this spares them the rest. */
const MAY_BE_MARKED = /[([{（【]| - [^\\/]* - [^\\/]*$/;

/** A list often gives the plain title for a file that is marked `(Duet)`, `- Live` or `(Part 2)`. */
export function marksInFileName({ path, artist, title }: Copy): string[] {
  if (!MAY_BE_MARKED.test(path)) return [];
  const stem = stemOf(path);
  const bracketed = (stem.match(BRACKETS) ?? []).map((remark) => remark.slice(1, -1).trim());
  const trailing = stem.replace(BRACKETS, '').split(' - ').slice(2);
  const isNamed = (remark: string) => [artist, title].some((name) => overlap(name, remark));
  // A bare number in brackets is how a second download is named.
  const isPart = (remark: string) => /^\p{L}{2}/u.test(remark) && kindOfRemark(remark) === 'part';
  const isVersion = (remark: string) => kindOfRemark(remark) === 'version';
  return [
    ...bracketed.filter((remark) => isVersion(remark) || (isPart(remark) && !isNamed(remark))),
    ...trailing.filter((side) => (isVersion(side) || isPart(side)) && !isNamed(side)),
  ].map(versionName);
}

/** The third side of `SF001 - Billy Joel - Piano Man` is its title, and no mark. */
function overlap(a: string, b: string): boolean {
  const [first, second] = [squash(wordsOf(a)), squash(wordsOf(b))];
  return first.includes(second) || second.includes(first);
}
