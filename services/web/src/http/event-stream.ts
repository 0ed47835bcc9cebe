import { PassThrough, type Readable } from 'node:stream';
import { Failure } from '#libs/contracts';
import { log, pause } from '#libs/runtime';
import { clientNetwork } from '../access/client-network.js';
import type { Input } from './route.js';

/** Clients reconnect by themselves, and their key is then checked again. */
const LIFETIME_MS = 5 * 60_000;
/** Proxies close a connection that has been quiet for a minute. */
const KEEP_ALIVE_MS = 20_000;
const MOST_STREAMS_PER_CALLER = 100;
const MOST_UNREAD_BYTES = 1024 * 1024;

const openStreams = new Map<string, number>();

export type Send = (data: unknown, event?: string) => void;

/** Server-sent events. The stream ends when `produce` does, which `signal` asks it to when nobody is listening. */
export function eventStream(
  { reply, caller, request }: Pick<Input, 'reply' | 'caller' | 'request'>,
  produce: (send: Send, signal: AbortSignal) => Promise<unknown>,
): Readable {
  const giveBack = takePlace(caller?.person ?? clientNetwork(request.ip));

  const stream = new PassThrough();
  const over = new AbortController();
  const write = (text: string) =>
    stream.writableLength > MOST_UNREAD_BYTES ? over.abort() : stream.write(text);
  const keepAlive = setInterval(() => write(':\n\n'), KEEP_ALIVE_MS);
  const timeUp = setTimeout(() => over.abort(), LIFETIME_MS);
  reply.header('x-accel-buffering', 'no').raw.once('close', () => over.abort());
  if (request.raw.socket.destroyed) over.abort();
  write('retry: 2000\n\n');

  const send: Send = (data, event) =>
    write(`${event ? `event: ${event}\n` : ''}data: ${JSON.stringify(data)}\n\n`);
  void produce(send, over.signal)
    .catch((err: unknown) => log.debug({ err }, 'an event stream broke off'))
    .finally(() => {
      clearInterval(keepAlive);
      clearTimeout(timeUp);
      giveBack();
      stream.end();
    });
  return stream;
}

/** Server-sent events of one value: as it is now, and again at each change. */
export async function changesOf<T>(
  input: Pick<Input, 'reply' | 'caller' | 'request'>,
  read: () => Promise<T>,
  { everyMs, isFinal }: { everyMs: number; isFinal?: (value: T) => boolean },
): Promise<Readable> {
  // Read before the stream opens, so that a refusal gets its own status.
  let value = await read();
  return eventStream(input, async (send, signal) => {
    send(value);
    while (!isFinal?.(value)) {
      await pause(everyMs, signal);
      if (signal.aborted) return;
      const earlier = JSON.stringify(value);
      value = await read();
      if (JSON.stringify(value) !== earlier) send(value);
    }
  });
}

function takePlace(who: string): () => void {
  const count = () => openStreams.get(who) ?? 0;
  if (count() >= MOST_STREAMS_PER_CALLER) {
    const limit = `One key or address may have ${MOST_STREAMS_PER_CALLER} event streams open.`;
    throw new Failure('rate_limited', `${limit} Close some.`);
  }
  openStreams.set(who, count() + 1);
  return () => {
    openStreams.set(who, count() - 1);
    if (count() === 0) openStreams.delete(who);
  };
}
