import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, type Repository } from 'typeorm';
import { Failure, type IssuedKey, type KeyView, type NewKey } from '#libs/contracts';
import { errorCode } from '#libs/runtime';
import { AccessSettings } from '../access/access.settings.js';
import type { Caller } from '../http/index.js';
import { KeyRow } from './key.entity.js';
import { hashOf, newSecret } from './secret.js';

/** Whoever holds `REPRISE_ADMIN_KEY`. */
export const FIRST_ADMIN: Caller = { name: 'admin', role: 'admin', keyId: null };

const UNIQUE_VIOLATION = '23505';
const LAST_USE_PRECISION_MS = 60_000;

@Injectable()
export class Keys {
  private readonly rows: Repository<KeyRow>;
  private readonly firstAdminHash?: string;

  constructor(database: DataSource, { adminKey }: AccessSettings) {
    this.rows = database.getRepository(KeyRow);
    this.firstAdminHash = adminKey && hashOf(adminKey);
  }

  async issue({ name, role }: NewKey): Promise<IssuedKey> {
    const taken = new Failure('conflict', `There is already a key named "${name}". Choose another name.`);
    if (name === FIRST_ADMIN.name) throw taken;
    const key = `rk_${newSecret()}`;
    const row = this.rows.create({ id: randomUUID(), name, role, hash: hashOf(key), createdAt: new Date() });
    await this.rows.insert(row).catch((error: unknown) => {
      throw errorCode(error) === UNIQUE_VIOLATION ? taken : error;
    });
    return { ...toView(row), key };
  }

  async list(): Promise<KeyView[]> {
    return (await this.rows.find({ order: { createdAt: 'DESC' } })).map(toView);
  }

  async revoke(id: string): Promise<KeyView> {
    await this.rows.update({ id, revokedAt: IsNull() }, { revokedAt: new Date() });
    const row = await this.rows.findOneBy({ id });
    if (!row) throw new Failure('not_found', `There is no key with the id ${id}.`);
    return toView(row);
  }

  /** Hashes are compared, so the time that it takes tells nothing about a key. */
  async holderOf(key: string): Promise<Caller | undefined> {
    const hash = hashOf(key);
    return hash === this.firstAdminHash ? FIRST_ADMIN : this.use({ hash });
  }

  holderOfId(id: string): Promise<Caller | undefined> {
    return this.use({ id });
  }

  private async use(which: { id: string } | { hash: string }): Promise<Caller | undefined> {
    const row = await this.rows.findOneBy({ ...which, revokedAt: IsNull() });
    if (!row) return undefined;
    if (Date.now() - (row.lastUsedAt?.getTime() ?? 0) > LAST_USE_PRECISION_MS) {
      await this.rows.update({ id: row.id }, { lastUsedAt: new Date() });
    }
    return { name: row.name, role: row.role, keyId: row.id };
  }
}

function toView({ id, name, role, createdAt, lastUsedAt, revokedAt }: KeyRow): KeyView {
  return {
    id,
    name,
    role,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}
