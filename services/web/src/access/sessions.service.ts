import { Injectable } from '@nestjs/common';
import { DataSource, In, LessThan, MoreThan, type Repository } from 'typeorm';
import type { Caller } from '../http/index.js';
import { FIRST_ADMIN, Keys } from '../keys/keys.service.js';
import { hashOf, newSecret } from '../keys/secret.js';
import { AccessSettings } from './access.settings.js';
import { SessionRow } from './session.entity.js';

export const SESSION_SECONDS = 30 * 86_400;

/** Browsers that have signed in. A session ends with the key that opened it. */
@Injectable()
export class Sessions {
  private readonly rows: Repository<SessionRow>;

  constructor(
    database: DataSource,
    private readonly keys: Keys,
    private readonly settings: AccessSettings,
  ) {
    this.rows = database.getRepository(SessionRow);
  }

  async open({ keyId }: Caller): Promise<string> {
    const token = newSecret();
    const { named, firstAdmin } = this.hashesOf(token);
    const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
    await this.rows.delete({ expiresAt: LessThan(new Date()) });
    await this.rows.insert({ hash: keyId ? named : firstAdmin, keyId, expiresAt });
    return token;
  }

  async holderOf(token: string): Promise<Caller | undefined> {
    const hash = In(Object.values(this.hashesOf(token)));
    const session = await this.rows.findOneBy({ hash, expiresAt: MoreThan(new Date()) });
    if (!session) return undefined;
    return session.keyId ? this.keys.holderOfId(session.keyId) : FIRST_ADMIN;
  }

  async close(token: string): Promise<void> {
    await this.rows.delete({ hash: In(Object.values(this.hashesOf(token))) });
  }

  /** The first admin key has no row to revoke. It is hashed in, so that changing it ends its sessions. */
  private hashesOf(token: string): { named: string; firstAdmin: string } {
    const firstAdmin = hashOf(`admin\0${token}\0${this.settings.adminKey ?? ''}`);
    return { named: hashOf(`named\0${token}`), firstAdmin };
  }
}
