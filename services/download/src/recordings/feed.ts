import { createDecipheriv } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import hls from 'hls-parser';
import { Failure } from '#libs/contracts';
import { type HttpRequest, NoReply, openReply } from '#libs/runtime';

const TIMEOUT_MS = 20_000;
const MOST_BYTES = 200e6;

// Real playlists break the letter of the standard, and play all the same.
hls.setOptions({ strictMode: false, silent: true });

/** A few seconds of one track, as the site numbers it. */
export interface Segment {
  readonly number: number;
  readonly seconds: number;
  /** `header` is what a decoder must read first, if the site sends that apart. */
  readonly fetch: () => Promise<{ body: Buffer; header?: Buffer }>;
}

/** What a site serves of a track at one moment. */
export interface Window {
  readonly first: number;
  readonly last: number;
  readonly segmentSeconds: number;
  readonly hasEnded: boolean;
  at(number: number): Segment | undefined;
}

/** One track of a stream, at an address that yt-dlp found. */
export interface Feed {
  /** Whether a segment is the same bytes each time that it is fetched. */
  readonly isRepeatable: boolean;
  window(): Promise<Window>;
}

export class Refused extends NoReply {
  constructor(readonly status: number) {
    super(`HTTP ${status}`);
  }
}

export type Access = Pick<HttpRequest, 'headers' | 'proxy'> & { readonly signal: AbortSignal };
type ByteRange = { offset: number; length: number };

/** YouTube's way: every segment since the start has a number, and a header names the newest. */
export function numberedFeed(url: string, segmentSeconds: number, access: Access): Feed {
  const at = (number: number): Segment => ({
    number,
    seconds: segmentSeconds,
    fetch: async () => ({ body: (await get(url, { ...access, query: { sq: number } })).body }),
  });
  return {
    isRepeatable: false,
    async window() {
      const reply = await openReply(url, { ...access, method: 'HEAD', signal: timed(access.signal) });
      // Some of its servers answer 500, and name the newest all the same.
      const last = Number(reply.resume().headers['x-head-seqnum'] ?? NaN);
      if (!Number.isSafeInteger(last)) throw new Refused(reply.statusCode ?? 0);
      return { first: 0, last, segmentSeconds, hasEnded: false, at };
    },
  };
}

export function hlsFeed(url: string, access: Access): Feed {
  // Headers and keys hold for many segments. They are read anew with each playlist, since a restart reuses names.
  const shared = new Map<string, Buffer>();
  const once = async (address: URL, range?: ByteRange) => {
    const name = `${address.href} ${range?.offset}`;
    const body = shared.get(name) ?? (await get(address, access, range)).body;
    shared.set(name, body);
    return body;
  };

  async function contentOf(
    { uri, byterange, key, map, mediaSequenceNumber }: hls.types.Segment,
    base: string,
  ) {
    const header = map ? await once(new URL(map.uri, base), map.byterange) : undefined;
    const { body } = await get(new URL(uri, base), access, byterange);
    if (!key?.uri || key.method === 'NONE') return { body, header };
    if (key.method !== 'AES-128')
      throw new Failure(
        'unsupported_url',
        `The stream is protected with ${key.method}, and cannot be recorded.`,
      );
    const iv = key.iv
      ? Buffer.from(key.iv)
      : Buffer.from(mediaSequenceNumber.toString(16).padStart(32, '0'), 'hex');
    const decipher = createDecipheriv('aes-128-cbc', await once(new URL(key.uri, base)), iv);
    return { body: Buffer.concat([decipher.update(body), decipher.final()]), header };
  }

  return {
    isRepeatable: true,
    async window() {
      shared.clear();
      const { body, address } = await get(url, access);
      const playlist = hls.parse(body.toString());
      if (playlist.isMasterPlaylist) throw new NoReply('a list of playlists in place of a playlist');
      // A segment that is still being made has parts, but no address.
      const segments = playlist.segments.filter(({ uri }) => uri);
      const first = segments[0]?.mediaSequenceNumber;
      if (first === undefined) throw new NoReply('an empty playlist');
      const at = (number: number) => {
        const listed = segments[number - first];
        if (!listed || listed.gap) return undefined;
        return { number, seconds: listed.duration || 0, fetch: () => contentOf(listed, address) };
      };
      const last = first + segments.length - 1;
      return { first, last, segmentSeconds: playlist.targetDuration || 1, hasEnded: playlist.endlist, at };
    },
  };
}

async function get(url: string | URL, request: HttpRequest & Access, range?: ByteRange) {
  const start = Math.max(0, range?.offset ?? 0);
  const headers = {
    ...request.headers,
    ...(range && { range: `bytes=${start}-${start + range.length - 1}` }),
  };
  const reply = await openReply(url, { ...request, headers, signal: timed(request.signal) });
  if (reply.statusCode !== (range ? 206 : 200)) {
    reply.destroy();
    throw new Refused(reply.statusCode ?? 0);
  }
  const body = await buffer(limited(reply));
  if (body.length === 0) throw new NoReply('an empty reply');
  // A playlist's addresses are relative to where it was found, after any redirect.
  return { body, address: 'responseUrl' in reply ? String(reply.responseUrl) : String(url) };
}

async function* limited(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MOST_BYTES) throw new NoReply(`a reply of over ${MOST_BYTES} bytes`);
    yield chunk;
  }
}

/** `AbortSignal.any` would leave a trace of each request on a signal that lives for hours. */
function timed(signal: AbortSignal): AbortSignal {
  signal.throwIfAborted();
  return AbortSignal.timeout(TIMEOUT_MS);
}
