import type { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { Heartbeat, WorkerList } from '#libs/contracts';
import { changesOf, Handle, type Input, route } from '../http/index.js';
import { Workers } from './workers.service.js';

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
  constructor(private readonly workers: Workers) {}

  @Handle(List)
  async list({ visibility }: Input<typeof List | typeof Follow>): Promise<WorkerList> {
    return { items: await this.workers.list(visibility) };
  }

  @Handle(Follow)
  follow(input: Input<typeof Follow>): Promise<Readable> {
    return changesOf(input, () => this.list(input), { everyMs: 1_000 });
  }

  @EventPattern<string>(Heartbeat.subject)
  hear(@Payload() heartbeat: Heartbeat): Promise<void> {
    return this.workers.hearProcess(heartbeat);
  }
}
