import type { Clue } from '../clue.js';
import type { FileName } from '../file-names.js';

/** How one archiver lays out its library. */
export interface Layout {
  /** Reads a media file's path. Undefined if this archiver would not have written it. */
  readPath?(file: FileName): Clue | undefined;
  readonly ledger?: Ledger;
}

/** A file in which an archiver notes which video each of its files is. */
export interface Ledger {
  /** Its path, from the folder that it speaks of. */
  readonly path: RegExp;
  /** Gives paths from the same folder. Throws if the text is not such a ledger. */
  read(text: string): [path: string, clue: Clue][];
}
