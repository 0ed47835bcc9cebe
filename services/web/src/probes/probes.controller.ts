import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Health, METRICS_CONTENT_TYPE, metricsPage, type Readiness } from '#libs/runtime/service';
import { Handle, type Input, route } from '../http/index.js';

const Alive = route('GET /healthz', {
  role: 'anyone',
  summary: 'Whether the process is alive.',
  perMinute: Infinity,
  reply: z.object({ alive: z.boolean() }),
});

const Ready = route('GET /readyz', {
  role: 'anyone',
  summary: 'Whether it can do its work: 200, or 503 with the checks that fail.',
  perMinute: Infinity,
  reply: z.object({ ready: z.boolean(), checks: z.record(z.string(), z.string()) }),
});

const Metrics = route('GET /metrics', {
  role: 'admin',
  summary: 'Metrics for Prometheus. `REPRISE_METRICS_PORT` serves them without a key.',
  produces: METRICS_CONTENT_TYPE,
});

@Controller()
export class ProbesController {
  constructor(private readonly health: Health) {}

  @Handle(Alive)
  alive() {
    return { alive: true };
  }

  @Handle(Ready)
  async ready({ reply }: Input<typeof Ready>): Promise<Readiness> {
    const readiness = await this.health.readiness();
    reply.status(readiness.ready ? 200 : 503);
    return readiness;
  }

  @Handle(Metrics)
  metrics(): Promise<string> {
    return metricsPage();
  }
}
