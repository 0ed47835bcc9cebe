// The scheme of standardwebhooks.com, for which most languages have a verifier.
import { createHmac, randomBytes } from 'node:crypto';
import { type Notice, watchUrlOf } from './notice.js';

const SECRET_PREFIX = 'whsec_';

export function newSigningSecret(): string {
  return SECRET_PREFIX + randomBytes(32).toString('base64');
}

export function signedMessage(notice: Notice, id: string, origin: string, secret: string) {
  const data = { ...notice.data, watchUrl: watchUrlOf(notice, origin) };
  const body = JSON.stringify({ type: notice.type, timestamp: data.at, data });
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64'))
    .update(`${id}.${timestamp}.${body}`)
    .digest('base64');
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
  return { body, headers };
}
