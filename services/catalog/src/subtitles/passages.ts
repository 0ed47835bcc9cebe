import type { Moment } from '#libs/contracts';
import { fold } from '../search-terms/fold.js';
import { termsOf } from '../search-terms/terms.js';
import { toTsvector } from '../search/fields.js';
import { type Clause, isIn } from '../search/query.js';
import type { Passage } from './passage.entity.js';
import type { SpokenLine } from './spoken-lines.js';

const LINES_PER_PASSAGE = 8;
const LONGEST_LINE = 500;

export type PassageText = Omit<Passage, 'videoKey' | 'place'>;

/** Cuts a track into passages. Each shares a line with the next, so a sentence over two lines is in one. */
export function passagesOf(track: readonly SpokenLine[], language: string | null): PassageText[] {
  const step = LINES_PER_PASSAGE - 1;
  const count = Math.min(track.length, Math.max(1, Math.ceil((track.length - 1) / step)));
  return Array.from({ length: count }, (_, at) => {
    const lines = track
      .slice(at * step, at * step + LINES_PER_PASSAGE)
      .map(({ start, text }) => ({ start, text: text.slice(0, LONGEST_LINE).toWellFormed() }));
    return { language, lines, ...speechText(lines) };
  });
}

/** The columns by which a passage is found. */
export function speechText(lines: readonly SpokenLine[]): Pick<Passage, 'foldedSpeech' | 'terms'> {
  const foldedSpeech = fold(textOf(lines));
  return { foldedSpeech, terms: toTsvector(termsOf(foldedSpeech)) };
}

/** Each of the shortest runs of lines that hold all the words. */
export function momentsIn(
  passage: Pick<Passage, 'lines' | 'language'>,
  clauses: readonly Clause[],
): Moment[] {
  const { lines, language } = passage;
  for (let length = 1; length <= lines.length; length++) {
    const moments = lines
      .slice(0, lines.length - length + 1)
      .map(({ start }, at) => ({ start, text: textOf(lines.slice(at, at + length)), language }))
      .filter(({ text }) => {
        const folded = fold(text);
        return clauses.every((clause) => isIn(folded, clause));
      });
    if (moments.length > 0) return moments;
  }
  return [];
}

function textOf(lines: readonly SpokenLine[]): string {
  return lines.map(({ text }) => text).join(' ');
}
