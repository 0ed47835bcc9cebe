import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import sql from 'sql-template-tag';
import { DataSource, JsonContains } from 'typeorm';
import {
  AddSongPlanInput,
  GetSongPlan,
  ListSongPlanEntries,
  ListSongPlans,
  type SongPlanRef,
  type ReplyOf,
  type SongPlanView,
  StartSongPlan,
  StopSongPlan,
} from '#libs/contracts';
import { query } from '#libs/database';
import { findSongPlan, songsOf, viewOf } from './plan-views.js';
import { SongPlanRow } from './song-plan.entity.js';
import { SongPlans } from './song-plans.js';

@Controller()
export class SongsController {
  constructor(
    private readonly database: DataSource,
    private readonly plans: SongPlans,
  ) {}

  @MessagePattern<string>(AddSongPlanInput.subject)
  async addSongs(@Payload() { id, from, songs }: AddSongPlanInput): Promise<SongPlanRef> {
    await query(
      this.database,
      sql`INSERT INTO intake.song_input (plan_id, position, songs)
       VALUES (${id}, ${from}, ${JSON.stringify(songs)}) ON CONFLICT DO NOTHING`,
    );
    return { id };
  }

  @MessagePattern<string>(StartSongPlan.subject)
  async start(@Payload() order: StartSongPlan): Promise<SongPlanView> {
    await this.plans.start(order);
    return this.get(order);
  }

  /** In one snapshot, so that a plan between a failure and the song's next video is never seen as idle. */
  @MessagePattern<string>(GetSongPlan.subject)
  get(@Payload() { id }: SongPlanRef): Promise<SongPlanView> {
    return this.database.transaction('REPEATABLE READ', async (db) => viewOf(db, await findSongPlan(db, id)));
  }

  @MessagePattern<string>(ListSongPlans.subject)
  list(): Promise<ReplyOf<typeof ListSongPlans>> {
    return this.database.transaction('REPEATABLE READ', async (db) => {
      const where = { options: JsonContains({ dryRun: false }) };
      const items = [];
      for (const plan of await db.find(SongPlanRow, { where, order: { createdAt: 'DESC' } }))
        items.push(await viewOf(db, plan));
      return { items };
    });
  }

  @MessagePattern<string>(ListSongPlanEntries.subject)
  songs(@Payload() query: ListSongPlanEntries): Promise<ReplyOf<typeof ListSongPlanEntries>> {
    return songsOf(this.database.manager, query);
  }

  @MessagePattern<string>(StopSongPlan.subject)
  async stop(@Payload() { id }: SongPlanRef): Promise<ReplyOf<typeof StopSongPlan>> {
    return { cancelled: await this.plans.stop(id) };
  }
}
