import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { NatsSettings } from '#libs/messaging';
import { pause } from '#libs/runtime';

/** Lets uploads and other changes finish when web is told to stop. Players and event streams resume by themselves. */
@Injectable()
export class ChangesInHand implements BeforeApplicationShutdown {
  private count = 0;

  constructor(private readonly settings: NatsSettings) {}

  watch({ request, raw }: FastifyReply): void {
    if (request.method === 'GET' || raw.destroyed) return;
    this.count++;
    raw.once('close', () => this.count--);
  }

  async beforeApplicationShutdown(): Promise<void> {
    const deadline = performance.now() + this.settings.drainSeconds * 1000;
    while (this.count > 0 && performance.now() < deadline) await pause(50);
  }
}
