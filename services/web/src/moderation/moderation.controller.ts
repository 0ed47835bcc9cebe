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
  SummariseVideo,
  UndeleteVideo,
  VideoChanges,
  VideoState,
  VideoSummary,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { audited, auditedDeeds, listed, quoted } from '../audit/audited.js';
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
  async edit({ params: { site, id }, body }: Input<typeof Edit>) {
    const state = await this.broker.call(EditVideo, { site, videoId: id, ...body });
    const { name } = await this.lookUp(site, id);
    const tagging =
      state.tags.length > 0
        ? `tagged ${name} with ${listed(state.tags.map(quoted))}`
        : `took the tags off ${name}`;
    const hiding = state.hidden ? `hid ${name}` : `showed ${name} again`;
    const correcting = state.songs
      ? `corrected the songs of ${name}`
      : `undid the corrections to the songs of ${name}`;
    return auditedDeeds(
      [
        body.hidden !== undefined && hiding,
        body.tags !== undefined && tagging,
        body.songs !== undefined && correcting,
      ],
      state,
    );
  }

  @Handle(Check)
  async check({ params: { site, id } }: Input<typeof Check>) {
    const answer = await this.broker.call(
      CheckSource,
      { site, videoId: id },
      { timeoutMs: LOOKUP_TIMEOUT_MS * 1.5 },
    );
    return audited(`Checked the source of ${(await this.lookUp(site, id)).name}`, answer);
  }

  @Handle(Refetch)
  async refetch({ params: { site, id } }: Input<typeof Refetch>) {
    const requests = await this.broker.call(RefetchVideo, { site, videoId: id, lane: 'backlog' });
    return audited(`Asked for a new version of ${(await this.lookUp(site, id)).name}`, requests);
  }

  @Handle(Delete)
  async delete({ params: { site, id }, query, caller }: Input<typeof Delete>) {
    const state = await this.broker.call(DeleteVideo, { site, videoId: id, ...query, by: caller.name });
    const name = quoted(state.deletion?.title ?? id);
    return audited(query.purge ? `Purged ${name}` : `Moved ${name} to the trash`, state);
  }

  @Handle(Undelete)
  async undelete({ params: { site, id } }: Input<typeof Undelete>) {
    const { name, isPurged } = await this.lookUp(site, id);
    const state = await this.broker.call(UndeleteVideo, { site, videoId: id });
    return audited(
      isPurged ? `Allowed ${name} to be archived again` : `Restored ${name} from the trash`,
      state,
    );
  }

  /** Only the audit log needs this, so a failure leaves the video named by its id. */
  private async lookUp(site: string, videoId: string): Promise<{ name: string; isPurged: boolean }> {
    const video = await this.broker.call(SummariseVideo, { site, videoId }).catch(() => undefined);
    const title = video?.deletion?.title ?? video?.held[0]?.title ?? `${site}/${videoId}`;
    return { name: quoted(title), isPurged: Boolean(video?.deletion?.purgedAt) };
  }
}
