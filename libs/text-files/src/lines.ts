import { Failure } from '#libs/contracts';
import type { TextFile } from './open-text.js';

const LONGEST_LINE = 16e6;

export interface Line {
  /** From 1, as an editor shows it. */
  readonly line: number;
  readonly text: string;
}

export async function* linesOf({ pieces }: TextFile): AsyncGenerator<Line> {
  let line = 1;
  let unfinished = '';
  for await (const piece of pieces) {
    const [first = '', ...others] = piece.split('\n');
    unfinished += first;
    for (const next of others) {
      yield { line: line++, text: unfinished };
      unfinished = next;
    }
    if (unfinished.length > LONGEST_LINE) {
      throw new Failure('too_large', `Line ${line} is longer than ${LONGEST_LINE / 1e6} million characters.`);
    }
  }
  if (unfinished) yield { line, text: unfinished };
}
