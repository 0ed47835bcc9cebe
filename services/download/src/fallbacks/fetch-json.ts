import { describeError } from '#libs/runtime';

const PATIENCE_MS = 30_000;
const LARGEST_REPLY = 16 * 1024 * 1024;

/** Asks another archive, within limits of time and size. */
export async function fetchJson(url: string, signal: AbortSignal): Promise<unknown> {
  const deadline = AbortSignal.timeout(PATIENCE_MS);
  try {
    const response = await fetch(url, { signal: AbortSignal.any([signal, deadline]) });
    if (!response.ok) {
      await response.body?.cancel();
      throw new Error(`HTTP ${response.status}`);
    }
    return JSON.parse(await boundedText(response));
  } catch (cause) {
    // All that fetch itself says is "fetch failed".
    const reason = describeError(cause instanceof TypeError ? (cause.cause ?? cause) : cause);
    throw new Error(`${new URL(url).host}: ${deadline.aborted ? 'no answer in time' : reason}`, { cause });
  }
}

async function boundedText({ body }: Response): Promise<string> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const stream: AsyncIterable<Uint8Array> | Uint8Array[] = body ?? [];
  for await (const piece of stream) {
    size += piece.length;
    if (size > LARGEST_REPLY) throw new Error(`a reply of over ${LARGEST_REPLY} bytes`);
    pieces.push(piece);
  }
  return Buffer.concat(pieces).toString();
}
