import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { Failure } from '#libs/contracts';
import { type TextFile, wholeText } from './open-text.js';

/** Around JSON that was copied from a chat or a README. */
const FENCE = /^```\w*$/gm;
/** What Python writes for a missing number, or with pandas for any missing value. */
const NOT_A_NUMBER = /("(?:[^"\\\n]|\\.)*")|\bNaN\b|-?\bInfinity\b/g;

/** A title such as `[MV] Song` begins with a bracket too. */
export const looksLikeJson = ({ head }: Pick<TextFile, 'head'>) =>
  /^(?:\{\s*(?:["'}/]|\w+\s*:|$)|\[\s*(?:[[{"\]/]|null|$))/.test(
    head
      .replace(FENCE, '')
      .replace(/^\s*\/\/.*|\/\*[^]*?\*\//gm, '')
      .trimStart(),
  );

/**
 * JSON as people write it: comments and trailing commas pass, and an object on each line reads as an array.
 * A broken file is refused with the line of its first fault.
 */
export async function jsonOf(file: TextFile): Promise<unknown> {
  return readJson(await wholeText(file));
}

/** The same, of text that is at hand. */
export function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const mended = text.replace(FENCE, '').replace(NOT_A_NUMBER, (_, quoted?: string) => quoted ?? 'null');
    return oneALine(mended) ?? leniently(mended);
  }
}

/** For one of many lines, which may be broken without harm to the rest. Undefined if it is. */
export function valueOfJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function oneALine(text: string): unknown[] | undefined {
  if (!/^\s*\{.*\}\s*\n\s*\{/.test(text)) return undefined;
  return text.split('\n').flatMap((line, at) => (line.trim() ? [leniently(line, at + 1)] : []));
}

function leniently(text: string, firstLine = 1): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [fault] = errors;
  if (!fault) return value;
  const line = firstLine + text.slice(0, fault.offset).split('\n').length - 1;
  const cause = printParseErrorCode(fault.error).replace(/\B[A-Z]/g, ' $&');
  throw new Failure('invalid_request', `The JSON breaks on line ${line}: ${cause.toLowerCase()}.`);
}
