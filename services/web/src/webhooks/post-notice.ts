import { describeError, fetchReply, type HttpReply } from '#libs/runtime';
import { discordMessage } from './discord.format.js';
import type { Notice } from './notice.js';
import { signedMessage } from './signed.format.js';
import type { WebhookRow } from './webhook.entity.js';

const TIMEOUT_MS = 10_000;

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
  try {
    const reply = await fetchReply(webhook.url, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body,
      followsRedirects: false,
      timeoutMs: TIMEOUT_MS,
      mostBytes: 0,
      signal: stopping,
    });
    const { ok, status } = reply;
    return { status, error: ok ? null : `It answered ${status}.`, pauseSeconds: pauseAsked(reply.headers) };
  } catch (error) {
    stopping?.throwIfAborted();
    return { error: `It cannot be reached (${describeError(error)}).` };
  }
}

function pauseAsked(headers: HttpReply['headers']): number | undefined {
  const isSpent = headers['x-ratelimit-remaining'] === '0';
  const asked =
    headers['retry-after'] ?? (isSpent ? headers['x-ratelimit-reset-after']?.toString() : undefined);
  if (asked === undefined) return undefined;
  return Number(asked) || (Date.parse(asked) - Date.now()) / 1000 || undefined;
}
