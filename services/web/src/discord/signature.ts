import { createPublicKey, verify } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

/** Within this, a replay finds the request that the original made. */
const OLDEST_SECONDS = 300;

export function isSignedByDiscord(publicKey: string, headers: IncomingHttpHeaders, body: Buffer): boolean {
  const signature = String(headers['x-signature-ed25519']);
  const timestamp = String(headers['x-signature-timestamp']);
  const isFresh = Math.abs(Date.now() / 1000 - Number(timestamp)) <= OLDEST_SECONDS;
  if (!isFresh || !/^[0-9a-f]{128}$/i.test(signature)) return false;

  const x = Buffer.from(publicKey, 'hex').toString('base64url');
  const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  return verify(null, Buffer.concat([Buffer.from(timestamp), body]), key, Buffer.from(signature, 'hex'));
}
