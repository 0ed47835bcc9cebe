import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { LeaseRequest, SubmitRequest, Text } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, type Input, route } from '../http/index.js';
import { Workers } from '../workers/workers.service.js';
import { PatchworkSettings } from './patchwork.settings.js';

const WRITE = { cors: true, produces: 'text/plain; charset=utf-8' } as const;

/** In mode 0 Patchwork's worker skips whatever Patchwork's own site holds, which says nothing about us. */
const FORCE = 1;

const Queue = route('POST /api/worker/queue', {
  ...WRITE,
  role: 'queuer',
  summary: 'Ask for a video. Answers `OK`, or `Already queued` for one that is queued or archived.',
  form: true,
  body: z.object({
    url: z.string(),
    mode: z
      .literal([0, 1, '0', '1', '', null], 'use 0, or 1 to force. An admin deletes through /api/v1')
      .default(0)
      .describe('1 archives a new version even if one is held.'),
    v: z.string().optional().describe('The end of an address that was sent without percent-encoding.'),
  }),
});

const Next = route('GET /api/worker/next', {
  ...WRITE,
  role: 'worker',
  summary: 'Lease a request: its address, or `{next_video, mode}` if JSON is accepted. 204 if there is none.',
});

const Beat = route('POST /api/worker/heartbeat', {
  ...WRITE,
  role: 'worker',
  summary: 'Say what this worker is doing.',
  form: true,
  body: z.object({ name: Text.trim().max(100).optional(), status: Text.default('') }),
});

const LONGEST_STATUS = 500;

@Controller()
export class WorkerRoutesController {
  constructor(
    private readonly broker: Broker,
    private readonly workers: Workers,
    private readonly settings: PatchworkSettings,
  ) {}

  @Handle(Queue)
  async queue({ body: { url, mode, v }, caller }: Input<typeof Queue>): Promise<string> {
    const { outcome } = await this.broker.call(SubmitRequest, {
      url: v && url.includes('?') ? `${url}&v=${encodeURIComponent(v)}` : url,
      force: Number(mode) === FORCE,
      requestedBy: caller.name,
    });
    return outcome === 'queued' ? 'OK' : 'Already queued';
  }

  @Handle(Next)
  async next({ caller, request, reply }: Input<typeof Next>): Promise<string | undefined> {
    // HEAD comes here too, and would never learn what it had leased.
    const lease = request.method === 'GET' && (await this.broker.call(LeaseRequest, { worker: caller.name }));
    if (!lease) return void reply.status(204);
    reply.header('reprise-lease-until', lease.until);
    const { accept = '' } = request.headers;
    const asked = ['application/json', 'text/plain'].find((type) => accept.includes(type));
    if (asked ? asked === 'text/plain' : this.settings.nextFormat === 'text') return lease.url;
    reply.type('application/json');
    return JSON.stringify({ next_video: lease.url, mode: FORCE });
  }

  @Handle(Beat)
  async beat({ body: { name, status }, caller }: Input<typeof Beat>): Promise<string> {
    await this.workers.hearOutsider(caller, { name, status: status.slice(0, LONGEST_STATUS).toWellFormed() });
    return 'OK';
  }
}
