import { randomUUID } from 'node:crypto';
import { Controller } from '@nestjs/common';
import {
  AddSongPlanInput,
  GetSongPlan,
  ListSameRecordings,
  ListSongPlanEntries,
  ListSongPlans,
  NewSongPlan,
  type PayloadOf,
  SONG_PLAN_BATCH_SIZE,
  SongPlanView,
  StartSongPlan,
  StopSongPlan,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { audited, listed, quoted, unaudited } from '../audit/audited.js';
import { Handle, HandleCall, type Input, route } from '../http/index.js';

const Want = route('POST /api/v1/songs/plans', {
  role: 'admin',
  summary:
    'Fetch the songs of wanted lists from ranked channels. A list replaces an active one of its title.',
  body: NewSongPlan,
  bodyLimit: 50e6,
  reply: SongPlanView,
  status: 202,
});

const planNamed = ({ lists, sources }: SongPlanView) =>
  `the song plan for ${listed((lists.length > 0 ? lists.map(({ title }) => title) : sources.map(({ name }) => name)).map(quoted))}`;

@Controller()
export class SongPlansController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/songs/plans', 'admin', ListSongPlans)
  list(fields: PayloadOf<typeof ListSongPlans>) {
    return this.broker.call(ListSongPlans, fields);
  }

  @HandleCall('GET /api/v1/songs/plans/:id', 'admin', GetSongPlan)
  get(fields: PayloadOf<typeof GetSongPlan>) {
    return this.broker.call(GetSongPlan, fields);
  }

  @HandleCall('GET /api/v1/songs/plans/:id/songs', 'admin', ListSongPlanEntries)
  songs(fields: PayloadOf<typeof ListSongPlanEntries>) {
    return this.broker.call(ListSongPlanEntries, fields);
  }

  @HandleCall('DELETE /api/v1/songs/plans/:id', 'admin', StopSongPlan)
  async stop(fields: PayloadOf<typeof StopSongPlan>) {
    const plan = await this.broker.call(GetSongPlan, fields);
    const outcome = await this.broker.call(StopSongPlan, fields);
    return plan.options.dryRun ? unaudited(outcome) : audited(`Stopped ${planNamed(plan)}`, outcome);
  }

  @HandleCall('GET /api/v1/songs/recordings', 'admin', ListSameRecordings)
  listSameRecordings(fields: PayloadOf<typeof ListSameRecordings>) {
    return this.broker.call(ListSameRecordings, fields);
  }

  /** The songs go ahead in batches, as together they are more than one message holds. */
  @Handle(Want)
  async want({ body: { lists, owned, ...plan }, caller }: Input<typeof Want>) {
    const id = randomUUID();
    const titles = [...new Set(lists.map(({ title }) => title))];
    const songs = [
      ...lists.flatMap(({ title, songs }) => songs.map((song) => ({ ...song, list: titles.indexOf(title) }))),
      ...owned,
    ];
    for (let from = 0; from < songs.length; from += SONG_PLAN_BATCH_SIZE) {
      await this.broker.call(AddSongPlanInput, {
        id,
        from,
        songs: songs.slice(from, from + SONG_PLAN_BATCH_SIZE),
      });
    }
    const started = await this.broker.call(StartSongPlan, {
      ...plan,
      id,
      lists: titles,
      requestedBy: caller.name,
    });
    return started.options.dryRun ? unaudited(started) : audited(`Started ${planNamed(started)}`, started);
  }
}
