import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { EncryptionSettings } from './encryption.settings.js';

/** No cookie file, address or signing secret begins so. The key's id and a colon follow. */
const MARK = 'aes-256-gcm:';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

interface Key {
  readonly prefix: string;
  readonly bytes: Buffer;
}

/**
 * Encrypts the secrets that must be used again, and so cannot be hashed. Without a key it passes them through.
 * `owner` names the row, so that a value that is copied to another does not decrypt.
 */
@Injectable()
export class SecretBox {
  private readonly keys: readonly Key[];

  constructor({ keys }: EncryptionSettings) {
    this.keys = keys.map((key) => {
      const derive = (use: string, length: number) =>
        Buffer.from(hkdfSync('sha256', key, 'reprise', use, length));
      return { prefix: `${MARK}${derive('id', 4).toString('hex')}:`, bytes: derive('secrets', 32) };
    });
  }

  /** What a value begins with if it needs no encrypting again. */
  get currentPrefix(): string | undefined {
    return this.keys[0]?.prefix;
  }

  encrypt(secret: string, owner: string): string {
    const [key] = this.keys;
    if (!key) return secret;
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', key.bytes, nonce).setAAD(Buffer.from(owner));
    const sealed = [nonce, cipher.update(secret, 'utf8'), cipher.final(), cipher.getAuthTag()];
    return key.prefix + Buffer.concat(sealed).toString('base64url');
  }

  /** Undefined if it was encrypted with a key that is not set, or has been changed since. */
  decrypt(stored: string, owner: string): string | undefined {
    if (!stored.startsWith(MARK)) return stored;
    const key = this.keys.find(({ prefix }) => stored.startsWith(prefix));
    if (!key) return undefined;
    const sealed = Buffer.from(stored.slice(key.prefix.length), 'base64url');
    try {
      const nonce = sealed.subarray(0, NONCE_BYTES);
      const decipher = createDecipheriv('aes-256-gcm', key.bytes, nonce, { authTagLength: TAG_BYTES })
        .setAAD(Buffer.from(owner))
        .setAuthTag(sealed.subarray(-TAG_BYTES));
      const pieces = [decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()];
      return Buffer.concat(pieces).toString();
    } catch {
      return undefined;
    }
  }
}
