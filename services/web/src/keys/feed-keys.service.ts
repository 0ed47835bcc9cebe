import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource, type Repository } from 'typeorm';
import { Failure, type FeedFilter, type FeedKeyView, type NewFeedKey } from '#libs/contracts';
import type { Caller } from '../http/index.js';
import { FeedKeyRow } from './feed-key.entity.js';
import { isUseNews } from './keys.service.js';
import { hashOf, newSecret } from './secret.js';

const MOST_FOR_ONE_PERSON = 200;

export const isFeedKey = (key: string) => /^rf_[\w-]{43}$/.test(key);

/** Keys that each open one feed and its media. Whoever may view can make them, and an admin sees everyone's. */
@Injectable()
export class FeedKeys {
  private readonly rows: Repository<FeedKeyRow>;

  constructor(database: DataSource) {
    this.rows = database.getRepository(FeedKeyRow);
  }

  async issue(
    feed: NewFeedKey & { title: string },
    { person, name: madeBy }: Caller,
  ): Promise<FeedKeyView & { key: string }> {
    if ((await this.rows.countBy({ person })) >= MOST_FOR_ONE_PERSON) {
      throw new Failure('conflict', `One person may have ${MOST_FOR_ONE_PERSON} feed keys. Revoke some.`);
    }
    const key = `rf_${newSecret()}`;
    const row = {
      ...feed,
      id: randomUUID(),
      hash: hashOf(key),
      person,
      madeBy,
      createdAt: new Date(),
      lastUsedAt: null,
    };
    await this.rows.insert(row);
    return { ...toView(row), key };
  }

  async list(caller: Caller): Promise<FeedKeyView[]> {
    return (await this.rows.find({ where: openTo(caller), order: { createdAt: 'DESC' } })).map(toView);
  }

  async revoke(id: string, caller: Caller): Promise<FeedKeyRow> {
    const row = await this.rows.findOneBy({ id, ...openTo(caller) });
    if (!row) throw new Failure('not_found', `There is no feed key with the id ${id}.`);
    await this.rows.delete({ id });
    return row;
  }

  async feedOf(key: string): Promise<FeedFilter | undefined> {
    const row = await this.rows.findOneBy({ hash: hashOf(key) });
    if (row && isUseNews(row.lastUsedAt)) await this.rows.update({ id: row.id }, { lastUsedAt: new Date() });
    return row?.filter;
  }
}

const openTo = ({ role, person }: Caller) => (role === 'admin' ? {} : { person });

function toView({ id, name, title, filter, madeBy, createdAt, lastUsedAt }: FeedKeyRow): FeedKeyView {
  return {
    id,
    name,
    title,
    filter,
    madeBy,
    createdAt: createdAt.toISOString(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
  };
}
