import { Injectable } from '@nestjs/common';
import { DataSource, IsNull, LessThan, Not, type Repository } from 'typeorm';
import {
  GetRequest,
  type Heartbeat,
  HEARTBEAT_SECONDS,
  type Identity,
  type Scope,
  type WorkerView,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Routine } from '#libs/runtime';
import { identify } from '#libs/sites';
import { Withheld } from '../access/withheld.service.js';
import type { Caller } from '../http/index.js';
import { WorkerRow } from './worker.entity.js';

const DOING: Record<string, string> = {
  download: 'Downloading',
  transcode: 'Transcoding',
  encode: 'Encoding',
  storage: 'Storing',
  catalog: 'Indexing',
};

export function statusOf(jobs: WorkerView['jobs'], online: boolean): string {
  if (!online) return 'Offline';
  const job = jobs.find(({ requestId }) => requestId !== null);
  if (!job) return jobs.length > 0 ? 'Housekeeping' : 'Idle';
  const doing = DOING[job.job.replace(/\..*/, '')] ?? 'Working on';
  const more = jobs.length > 1 ? `, and ${jobs.length - 1} more` : '';
  return `${doing} ${job.title ?? 'a video'}${more}`;
}

const MINUTE_MS = 60_000;
/** Patchwork's worker says nothing while it downloads, and runs from cron. */
const OUTSIDE_SILENCE_MS = 30 * MINUTE_MS;
/** Pods come and go under new names, so those that are gone are soon forgotten. */
const PROCESS_MEMORY_MS = 30 * MINUTE_MS;
const OUTSIDE_MEMORY_MS = 30 * 24 * 60 * MINUTE_MS;

const fromNow = (ms: number) => new Date(Date.now() + ms);

/** Who works for this archive. As a routine, it forgets those that are long gone. */
@Injectable()
export class Workers extends Routine {
  protected readonly intervalMs = 5 * MINUTE_MS;
  private readonly rows: Repository<WorkerRow>;

  constructor(
    database: DataSource,
    private readonly broker: Broker,
    private readonly withheld: Withheld,
  ) {
    super();
    this.rows = database.getRepository(WorkerRow);
  }

  hearProcess({ name, service, jobs, stopped }: Heartbeat): Promise<void> {
    const onlineUntil = fromNow(stopped ? 0 : 3 * HEARTBEAT_SECONDS * 1000);
    return this.save({ id: `${service} ${name}`, name, service, jobs, status: null, onlineUntil });
  }

  /** An outside worker has one row for its key, whatever it calls itself. */
  hearOutsider(caller: Caller, { name, status }: { name?: string; status: string }): Promise<void> {
    const onlineUntil = fromNow(status.startsWith('Offline') ? 0 : OUTSIDE_SILENCE_MS);
    const id = `key ${caller.name}`;
    return this.save({ id, name: name || caller.name, service: null, jobs: [], status, onlineUntil });
  }

  async list(visibility: Scope['visibility']): Promise<WorkerView[]> {
    const rows = await this.rows.find({ order: { name: 'ASC', service: 'ASC' } });
    const views = await Promise.all(rows.map((row) => this.view(row, visibility)));
    return views.sort((a, b) => Number(b.online) - Number(a.online));
  }

  protected async run(): Promise<void> {
    await this.rows.delete({ service: Not(IsNull()), seenAt: LessThan(fromNow(-PROCESS_MEMORY_MS)) });
    await this.rows.delete({ seenAt: LessThan(fromNow(-OUTSIDE_MEMORY_MS)) });
  }

  private async save(row: Omit<WorkerRow, 'seenAt'>): Promise<void> {
    await this.rows.upsert({ ...row, seenAt: new Date() }, ['id']);
  }

  private async view(row: WorkerRow, visibility: Scope['visibility']): Promise<WorkerView> {
    const online = row.onlineUntil > new Date();
    const jobs = await Promise.all(
      (online ? row.jobs : []).map(async (job) => ({
        ...job,
        title: await this.titleOf(job.requestId, visibility),
      })),
    );
    const status = row.status === null ? statusOf(jobs, online) : await this.screen(row.status, visibility);
    return { name: row.name, service: row.service, online, seenAt: row.seenAt.toISOString(), status, jobs };
  }

  /** The list matters most when a service is down, so it does without the titles that it cannot get. */
  private async titleOf(id: string | null, visibility: Scope['visibility']): Promise<string | null> {
    if (!id) return null;
    return this.broker
      .call(GetRequest, { id })
      .then(async (request) => ((await this.withheld.covers(request, visibility)) ? null : request.title))
      .catch(() => null);
  }

  /** An outside worker's status names the address that it works on. */
  private async screen(status: string, visibility: Scope['visibility']): Promise<string> {
    const named = status.split(/\s+/).flatMap(videosAt);
    const shown = await this.withheld.omitFrom(named, visibility).catch(() => []);
    return shown.length === named.length ? status : 'Working';
  }
}

function videosAt(word: string): Identity[] {
  try {
    const { site, videoId } = identify(word);
    return videoId ? [{ site, videoId }] : [];
  } catch {
    return [];
  }
}
