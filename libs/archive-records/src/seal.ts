// A manifest or a state carries its own checksum, on its second line: `sed 2d FILE | sha256sum` gives it again.
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Manifest, VideoState } from '#libs/contracts';

const OPENING = '{\n';
const SEAL = /^\{\n {2}"checksum": "sha256:([0-9a-f]{64})",\n/;

/** One copy of a manifest or a state, which could be read. */
export interface RecordCopy<T> {
  readonly value: T;
  readonly text: string;
  /** Those of release 0.1.0 have no checksum. */
  readonly isSealed: boolean;
}

export interface Unreadable {
  readonly fault: string;
  /** Its checksum holds, so it is as its writer meant it, and must not be written over. */
  readonly isFromLaterRelease: boolean;
}

export function seal(record: Manifest | VideoState): string {
  const body = `${JSON.stringify(record, null, 2)}\n`;
  return `${OPENING}  "checksum": "sha256:${sha256Of(body)}",\n${body.slice(OPENING.length)}`;
}

export function unseal<T>(content: Buffer | string, schema: z.ZodType<T>): RecordCopy<T> | Unreadable {
  if (typeof content !== 'string' && !isUtf8(content)) return damaged('It is not text.');
  const text = content.toString();
  const [line, checksum] = SEAL.exec(text) ?? [];
  const body = line ? OPENING + text.slice(line.length) : text;
  if (line && sha256Of(body) !== checksum) return damaged('It does not match its own checksum.');

  const json = parseJson(body);
  if (json === undefined) return damaged('It is not JSON.');
  if (!line && hasTraceOfSeal(json)) return damaged('Its checksum is damaged, or it has been edited.');

  const isSealed = line !== undefined;
  const { data: value, error } = schema.safeParse(json);
  if (!error) return { value, text, isSealed };
  return { fault: z.prettifyError(error).replace(/\s+/g, ' '), isFromLaterRelease: isSealed };
}

export function damaged(fault: string): Unreadable {
  return { fault, isFromLaterRelease: false };
}

/** Or one bad byte in the checksum's line would make the record pass for one that never had any. */
function hasTraceOfSeal(json: unknown): boolean {
  if (typeof json !== 'object' || json === null) return false;
  const first: unknown = Object.values(json)[0];
  return 'checksum' in json || (typeof first === 'string' && first.startsWith('sha256:'));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function sha256Of(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
