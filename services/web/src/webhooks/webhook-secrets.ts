import { Injectable } from '@nestjs/common';
import { EncryptingRoutine, type SecretBox } from '#libs/database';
import type { WebhookRow } from './webhook.entity.js';

export const UNREADABLE =
  'Its address was encrypted with a key that is not set. Add that key to REPRISE_ENCRYPTION_KEY, or add the webhook again.';

/** The address is a secret too: Discord's is all that it takes to post. */
type WithSecrets = Pick<WebhookRow, 'id' | 'url' | 'secret'>;

export function encrypted<Row extends WithSecrets>(row: Row, box: SecretBox): Row {
  return { ...row, url: box.encrypt(row.url, row.id), secret: box.encrypt(row.secret, row.id) };
}

export function decrypted<Row extends WithSecrets>(row: Row, box: SecretBox): Row | undefined {
  const [url, secret] = [box.decrypt(row.url, row.id), box.decrypt(row.secret, row.id)];
  return url && secret ? { ...row, url, secret } : undefined;
}

@Injectable()
export class WebhookEncryption extends EncryptingRoutine {
  protected readonly secrets = { table: 'web.webhooks', owner: 'id', columns: ['url', 'secret'] };
}
