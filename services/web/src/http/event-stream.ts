import { PassThrough, type Readable } from 'node:stream';
import { Failure } from '#libs/contracts';
import { log } from '#libs/runtime';
import type { Input } from './route.js';

/** Clients reconnect by themselves, and their key is then checked again. */
const LIFETIME_MS = 5 * 60_000;
/** Proxies close a connection that has been quiet for a minute. */
const KEEP_ALIVE_MS = 20_000;
const MOST_STREAMS_PER_KEY = 100;
const MOST_UNREAD_BYTES = 1024 * 1024;

const openStreams = new Map<string | undefined, number>();

export type Send = (data: unknown, event?: string) => void;

/** Server-sent events. The stream ends when `produce` does, which `signal` asks it to when nobody is listening. */
export function eventStream(
  { reply, caller }: Pick<Input, 'reply' | 'caller'>,
  produce: (send: Send, signal: AbortSignal) => Promise<unknown>,
): Readable {
  const count = (change: number) =>
    openStreams.set(caller?.name, (openStreams.get(caller?.name) ?? 0) + change);
  if ((openStreams.get(caller?.name) ?? 0) >= MOST_STREAMS_PER_KEY) {
    throw new Failure(
      'rate_limited',
      `One key may have ${MOST_STREAMS_PER_KEY} event streams open. Close some.`,
    );
  }
  count(+1);

  const stream = new PassThrough();
  const over = new AbortController();
  const write = (text: string) =>
    stream.writableLength > MOST_UNREAD_BYTES ? over.abort() : stream.write(text);
  const keepAlive = setInterval(() => write(':\n\n'), KEEP_ALIVE_MS);
  const timeUp = setTimeout(() => over.abort(), LIFETIME_MS);
  reply.header('x-accel-buffering', 'no').raw.once('close', () => over.abort());
  write('retry: 2000\n\n');

  const send: Send = (data, event) =>
    write(`${event ? `event: ${event}\n` : ''}data: ${JSON.stringify(data)}\n\n`);
  void produce(send, over.signal)
    .catch((err: unknown) => log.debug({ err }, 'an event stream broke off'))
    .finally(() => {
      clearInterval(keepAlive);
      clearTimeout(timeUp);
      count(-1);
      stream.end();
    });
  return stream;
}
