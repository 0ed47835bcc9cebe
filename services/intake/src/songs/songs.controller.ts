import { Controller } from '@nestjs/common';
import { MessagePattern, Payload } from '@nestjs/microservices';
import { DataSource, JsonContains } from 'typeorm';
import {
  AddPlanSongs,
  GetSongPlan,
  ListPlanSongs,
  ListSongPlans,
  type PlanRef,
  type ReplyOf,
  type SongPlanView,
  StartSongPlan,
  StopSongPlan,
} from '#libs/contracts';
import { findPlan, songsOf, viewOf } from './plan-views.js';
import { PlanRow } from './plan.entity.js';
import { Plans } from './plans.js';

@Controller()
export class SongsController {
  constructor(
    private readonly database: DataSource,
    private readonly plans: Plans,
  ) {}

  @MessagePattern<string>(AddPlanSongs.subject)
  async addSongs(@Payload() { id, from, songs }: AddPlanSongs): Promise<PlanRef> {
    await this.database.query(
      'INSERT INTO intake.song_input (plan_id, position, songs) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING',
      [id, from, JSON.stringify(songs)],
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
  get(@Payload() { id }: PlanRef): Promise<SongPlanView> {
    return this.database.transaction('REPEATABLE READ', async (db) => viewOf(db, await findPlan(db, id)));
  }

  @MessagePattern<string>(ListSongPlans.subject)
  list(): Promise<ReplyOf<typeof ListSongPlans>> {
    return this.database.transaction('REPEATABLE READ', async (db) => {
      const where = { options: JsonContains({ dryRun: false }) };
      const items = [];
      for (const plan of await db.find(PlanRow, { where, order: { createdAt: 'DESC' } }))
        items.push(await viewOf(db, plan));
      return { items };
    });
  }

  @MessagePattern<string>(ListPlanSongs.subject)
  songs(@Payload() query: ListPlanSongs): Promise<ReplyOf<typeof ListPlanSongs>> {
    return songsOf(this.database.manager, query);
  }

  @MessagePattern<string>(StopSongPlan.subject)
  async stop(@Payload() { id }: PlanRef): Promise<ReplyOf<typeof StopSongPlan>> {
    return { cancelled: await this.plans.stop(id) };
  }
}
