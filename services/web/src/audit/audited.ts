import { isDeepStrictEqual } from 'node:util';

const LONGEST_NAME = 200;

/** What an admin's change returns: its reply, and its line in the audit log. The compiler asks each for one. */
export class Audited<Result = void> {
  constructor(
    readonly sentence: string | undefined,
    readonly result: Result,
  ) {}
}

/** `sentence` starts with a verb in the past, and names its object as a person would: "Purged 'Evening stream'". */
export function audited<Result>(sentence: string, result: Result): Audited<Result> {
  return new Audited(sentence, result);
}

/** For a call that changed nothing, such as a preview, or that is one step of a change which another call records. */
export function unaudited<Result>(result: Result): Audited<Result> {
  return new Audited(undefined, result);
}

/** A name, as it stands in a sentence. */
export function quoted(name: string): string {
  const line = name.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return `'${line.length > LONGEST_NAME ? `${line.slice(0, LONGEST_NAME).toWellFormed()}…` : line}'`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

const lists = new Intl.ListFormat('en-GB');

/** Those of the parts that apply, as "a, b and c". */
export function listed(parts: readonly (string | false | undefined)[]): string {
  return lists.format(parts.filter((part) => typeof part === 'string'));
}

/** For a call that can do several things at once. Each deed starts in lower case, and is false if it was not done. */
export function auditedDeeds<Result>(deeds: readonly (string | false)[], result: Result): Audited<Result> {
  const sentence = listed(deeds);
  return new Audited(sentence ? sentence.charAt(0).toUpperCase() + sentence.slice(1) : undefined, result);
}

/** The words for those fields that differ. A form sends every field, whether or not it was touched. */
export function differences<Thing>(
  before: Thing,
  after: Thing,
  words: { readonly [Field in keyof Thing]?: string },
): string[] {
  const found: string[] = [];
  for (const field in words) {
    if (!isDeepStrictEqual(before[field], after[field])) found.push(words[field] ?? field);
  }
  return found;
}
