import { Controller } from '@nestjs/common';
import {
  CheckSource,
  DeleteVideo,
  DeletionOrder,
  EditVideo,
  ListDeletions,
  LOOKUP_TIMEOUT_MS,
  type PayloadOf,
  RefetchVideo,
  type ReplyOf,
  UndeleteVideo,
  VideoChanges,
  VideoState,
  VideoSummary,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Handle, HandleCall, type Input, route } from '../http/index.js';

const ON_A_VIDEO = {
  role: 'admin',
  params: VideoSummary.pick({ site: true, id: true }),
  reply: VideoState,
} as const;

const Edit = route('PATCH /api/v1/videos/:site/:id', {
  ...ON_A_VIDEO,
  summary: EditVideo.summary,
  body: VideoChanges,
});

const Delete = route('DELETE /api/v1/videos/:site/:id', {
  ...ON_A_VIDEO,
  summary: DeleteVideo.summary,
  query: DeletionOrder,
});

const Undelete = route('POST /api/v1/trash/:site/:id/restore', {
  ...ON_A_VIDEO,
  summary: UndeleteVideo.summary,
});

const Check = route('POST /api/v1/videos/:site/:id/check-source', {
  ...ON_A_VIDEO,
  summary: CheckSource.summary,
  reply: CheckSource.reply,
});

const Refetch = route('POST /api/v1/videos/:site/:id/refetch', {
  ...ON_A_VIDEO,
  summary: RefetchVideo.summary,
  reply: RefetchVideo.reply,
});

@Controller()
export class ModerationController {
  constructor(private readonly broker: Broker) {}

  @HandleCall('GET /api/v1/trash', 'admin', ListDeletions)
  trash(fields: PayloadOf<typeof ListDeletions>) {
    return this.broker.call(ListDeletions, fields);
  }

  @Handle(Edit)
  edit({ params: { site, id }, body }: Input<typeof Edit>): Promise<VideoState> {
    return this.broker.call(EditVideo, { site, videoId: id, ...body });
  }

  @Handle(Check)
  check({ params: { site, id } }: Input<typeof Check>): Promise<ReplyOf<typeof CheckSource>> {
    return this.broker.call(CheckSource, { site, videoId: id }, { timeoutMs: LOOKUP_TIMEOUT_MS * 1.5 });
  }

  @Handle(Refetch)
  refetch({ params: { site, id } }: Input<typeof Refetch>): Promise<ReplyOf<typeof RefetchVideo>> {
    return this.broker.call(RefetchVideo, { site, videoId: id, lane: 'backlog' });
  }

  @Handle(Delete)
  delete({ params: { site, id }, query, caller }: Input<typeof Delete>): Promise<VideoState> {
    return this.broker.call(DeleteVideo, { site, videoId: id, ...query, by: caller.name });
  }

  @Handle(Undelete)
  undelete({ params: { site, id } }: Input<typeof Undelete>): Promise<VideoState> {
    return this.broker.call(UndeleteVideo, { site, videoId: id });
  }
}
