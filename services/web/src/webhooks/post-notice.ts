import { unescape } from 'node:querystring';
import { describeError, errorCode } from '#libs/runtime';
import { discordMessage } from './discord.format.js';
import type { Notice } from './notice.js';
import { signedMessage } from './signed.format.js';
import type { WebhookRow } from './webhook.entity.js';

const TIMEOUT_SECONDS = 10;

/** What came of one try. */
export interface Answer {
  /** Missing if the receiver could not be reached. */
  readonly status?: number;
  /** Null once it is delivered. It never quotes the address or the reply, as either may hold a secret. */
  readonly error: string | null;
  /** How long the receiver wants to be left alone. */
  readonly pauseSeconds?: number;
}

export async function postNotice(
  webhook: WebhookRow,
  { notice, eventId }: { notice: Notice; eventId: string },
  origin: string,
  stopping?: AbortSignal,
): Promise<Answer> {
  const { body, headers } =
    webhook.format === 'discord'
      ? discordMessage(notice, origin)
      : signedMessage(notice, eventId, origin, webhook.secret);
  const { url, authorization } = splitCredentials(webhook.url);
  const timeout = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers, ...(authorization && { authorization }) },
      body,
      redirect: 'manual',
      signal: stopping ? AbortSignal.any([timeout, stopping]) : timeout,
    });
    await response.body?.cancel();
    const { ok, status } = response;
    return {
      status,
      error: ok ? null : `It answered ${status}.`,
      pauseSeconds: pauseAsked(response.headers),
    };
  } catch (error) {
    stopping?.throwIfAborted();
    if (timeout.aborted) return { error: `It gave no answer within ${TIMEOUT_SECONDS} s.` };
    const cause = error instanceof Error ? error.cause : error;
    return { error: `It cannot be reached (${errorCode(cause) ?? describeError(cause)}).` };
  }
}

/** fetch refuses an address with a password in it. */
function splitCredentials(address: string): { url: URL; authorization?: string } {
  const url = new URL(address);
  if (!url.username && !url.password) return { url };
  const pair = unescape(`${url.username}:${url.password}`);
  url.username = url.password = '';
  return { url, authorization: `Basic ${Buffer.from(pair).toString('base64')}` };
}

function pauseAsked(headers: Headers): number | undefined {
  const isSpent = headers.get('x-ratelimit-remaining') === '0';
  const asked = headers.get('retry-after') ?? (isSpent ? headers.get('x-ratelimit-reset-after') : null);
  if (asked === null) return undefined;
  return Number(asked) || (Date.parse(asked) - Date.now()) / 1000 || undefined;
}
