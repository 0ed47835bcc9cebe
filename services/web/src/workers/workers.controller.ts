import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { Heartbeat, WorkerList } from '#libs/contracts';
import { Handle, type Input, route } from '../http/index.js';
import { Workers } from './workers.service.js';

const List = route('GET /api/v1/workers', {
  role: 'viewer',
  summary: 'Each process and outside worker, with what it is doing.',
  reply: WorkerList,
});

@Controller()
export class WorkersController {
  constructor(private readonly workers: Workers) {}

  @Handle(List)
  async list({ visibility }: Input<typeof List>): Promise<WorkerList> {
    return { items: await this.workers.list(visibility) };
  }

  @EventPattern<string>(Heartbeat.subject)
  hear(@Payload() heartbeat: Heartbeat): Promise<void> {
    return this.workers.hearProcess(heartbeat);
  }
}
