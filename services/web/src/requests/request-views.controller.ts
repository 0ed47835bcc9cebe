import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { Controller } from '@nestjs/common';
import {
  Failure,
  GetRequest,
  ListRequests,
  Progress,
  RequestFailed,
  RequestRef,
  type RequestState,
  RequestView,
  VideoArchived,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Withheld } from '../access/withheld.service.js';
import { changesOf, eventStream, Handle, type Input, route } from '../http/index.js';

const List = route('GET /api/v1/requests', {
  role: 'queuer',
  summary: ListRequests.summary,
  query: ListRequests.schema,
  reply: ListRequests.reply,
});

const Read = route('GET /api/v1/requests/:id', {
  role: 'queuer',
  summary: GetRequest.summary,
  params: RequestRef,
  reply: RequestView,
});

const Follow = route('GET /api/v1/requests/:id/events', {
  role: 'queuer',
  summary: 'Server-sent events: the request now, and again at each change until it has ended.',
  params: RequestRef,
  produces: 'text/event-stream',
});

const FollowAll = route('GET /api/v1/events', {
  role: 'admin',
  summary: 'Server-sent events from the whole pipeline: `progress`, `archived` and `failed`.',
  produces: 'text/event-stream',
});

const ENDED: readonly RequestState[] = ['archived', 'failed', 'cancelled'];

/** Requests as people see them. One for a hidden video is shown only to admins. */
@Controller()
export class RequestViewsController {
  constructor(
    private readonly broker: Broker,
    private readonly withheld: Withheld,
  ) {}

  @Handle(List)
  async list({ query, visibility }: Input<typeof List>) {
    const page = await this.broker.call(ListRequests, query);
    return { ...page, items: await this.withheld.omitFrom(page.items, visibility) };
  }

  @Handle(Read)
  async read({ params, visibility }: Input<typeof Read | typeof Follow>): Promise<RequestView> {
    const request = await this.broker.call(GetRequest, params);
    if (!(await this.withheld.covers(request, visibility))) return request;
    throw new Failure('not_found', `There is no request ${params.id}.`);
  }

  @Handle(Follow)
  follow(input: Input<typeof Follow>): Promise<Readable> {
    const isFinal = ({ state }: RequestView) => ENDED.includes(state);
    return changesOf(input, () => this.read(input), { everyMs: 500, isFinal });
  }

  @Handle(FollowAll)
  followAll(input: Input<typeof FollowAll>): Readable {
    return eventStream(input, async (send, signal) => {
      const stops = [
        this.broker.listen(Progress, (progress) => send(progress, 'progress')),
        this.broker.listen(VideoArchived, (video) => send(video, 'archived')),
        this.broker.listen(RequestFailed, (request) => send(request, 'failed')),
      ];
      if (!signal.aborted) await once(signal, 'abort');
      for (const stop of stops) stop();
    });
  }
}
