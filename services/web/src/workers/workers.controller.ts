import type { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { Heartbeat, type Scope, WorkerList } from '#libs/contracts';
import { changesOf, Handle, type Input, route } from '../http/index.js';
import { Workers } from './workers.service.js';

const FOLLOW_INTERVAL_MS = 1_000;

const List = route('GET /api/v1/workers', {
  role: 'viewer',
  summary: 'Each process and outside worker, with what it is doing.',
  reply: WorkerList,
});

const Follow = route('GET /api/v1/workers/events', {
  role: 'viewer',
  summary: 'Server-sent events: the list of workers now, and again at each change.',
  produces: 'text/event-stream',
});

@Controller()
export class WorkersController {
  private readonly latest = new Map<
    Scope['visibility'],
    { at: number; items: Promise<WorkerList['items']> }
  >();

  constructor(private readonly workers: Workers) {}

  @Handle(List)
  async list({ visibility }: Input<typeof List>): Promise<WorkerList> {
    return { items: await this.workers.list(visibility) };
  }

  @Handle(Follow)
  follow(input: Input<typeof Follow>): Promise<Readable> {
    return changesOf(input, () => this.sharedList(input.visibility), { everyMs: FOLLOW_INTERVAL_MS });
  }

  @EventPattern<string>(Heartbeat.subject)
  hear(@Payload() heartbeat: Heartbeat): Promise<void> {
    return this.workers.hearProcess(heartbeat);
  }

  /** A list costs two calls for each running job, so all who follow it share one. */
  private async sharedList(visibility: Scope['visibility']): Promise<WorkerList> {
    let list = this.latest.get(visibility);
    if (!list || performance.now() - list.at > FOLLOW_INTERVAL_MS / 2) {
      list = { at: performance.now(), items: this.workers.list(visibility) };
      this.latest.set(visibility, list);
    }
    return { items: await list.items };
  }
}
