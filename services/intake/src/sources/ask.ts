import type { z } from 'zod';
import { Failure } from '#libs/contracts';
import { errorCode } from '#libs/runtime';

const TIMEOUT_MS = 20_000;
const MOST_BYTES = 4e6;

export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
  /** The body as this schema reads it, or undefined if it is anything else. */
  json<S extends z.ZodType>(schema: S): z.output<S> | undefined;
}

/** One request to an outside service, bounded in time and size. Its errors never hold the address, which may hold a key. */
export async function ask(service: string, url: URL | string, init: RequestInit = {}): Promise<Answer> {
  try {
    const response = await fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
    const text = await boundedText(response);
    return {
      status: response.status,
      headers: response.headers,
      text,
      json: (schema) => schema.safeParse(parseJson(text)).data,
    };
  } catch (error) {
    const why = error instanceof Error ? (errorCode(error.cause) ?? error.name) : 'unknown';
    throw new Failure('unavailable', `${service} gave no answer (${why}).`);
  }
}

export function withQuery(base: string, query: Readonly<Record<string, string | number | undefined>>): URL {
  const url = new URL(base);
  for (const [name, value] of Object.entries(query)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  return url;
}

async function boundedText({ body }: Response): Promise<string> {
  const source: AsyncIterable<Uint8Array> | [] = body ?? [];
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of source) {
    if ((size += piece.length) > MOST_BYTES) throw new RangeError('The answer is too large.');
    pieces.push(piece);
  }
  return Buffer.concat(pieces).toString();
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
