import { Controller } from '@nestjs/common';
import { z } from 'zod';
import {
  BulkDecision,
  CopySlice,
  type CopyView,
  GroupFilter,
  GroupSlice,
  GroupView,
  ReviewHistory,
  SliceQuery,
  SongDecision,
} from '#libs/contracts';
import { type JudgedCopy, TYPE_NAMES } from '#libs/songs';
import { Audited, audited, quoted } from '../audit/audited.js';
import { type Caller, Handle, type Input, route } from '../http/index.js';
import { previewKindOf } from './preview.controller.js';
import { RESET, type Step } from './review-steps.js';
import type { ReviewGroup } from './review.js';
import { Reviews } from './reviews.service.js';
import { SongSettings } from './songs.settings.js';

const Groups = route('GET /api/v1/songs/library/groups', {
  role: 'admin',
  summary: 'The songs that have more than one copy.',
  query: GroupFilter.extend(SliceQuery.shape),
  reply: GroupSlice,
});

const Remaining = route('GET /api/v1/songs/library/remaining', {
  role: 'admin',
  summary: 'The copies that are not skipped.',
  query: GroupFilter.pick({ q: true }).extend(SliceQuery.shape),
  reply: CopySlice,
});

const Decide = route('PUT /api/v1/songs/library/groups/:id', {
  role: 'admin',
  summary: "Decide which of a group's copies to keep, and in which order.",
  params: GroupView.pick({ id: true }),
  body: SongDecision,
  reply: GroupView,
});

const DecideMany = route('POST /api/v1/songs/library/decisions', {
  role: 'admin',
  summary: 'Decide many groups at once, as one step of the history.',
  body: BulkDecision,
});

const Reset = route('DELETE /api/v1/songs/library/decisions', {
  role: 'admin',
  summary: 'Forget every decision. This can be undone too.',
});

const History = route('GET /api/v1/songs/library/history', {
  role: 'admin',
  summary: 'The steps of the review, the newest first.',
  query: SliceQuery,
  reply: ReviewHistory,
});

const Undo = route('POST /api/v1/songs/library/undo', {
  role: 'admin',
  summary: 'Undo the last step that still stands.',
  body: z.object({ step: z.int().optional().describe('Undo nothing unless this is that step.') }),
});

@Controller()
export class ReviewController {
  constructor(
    private readonly reviews: Reviews,
    private readonly settings: SongSettings,
  ) {}

  @Handle(Groups)
  async groups({ query: { offset, limit, ...filter } }: Input<typeof Groups>): Promise<GroupSlice> {
    const { items, ...counts } = await this.reviews.ask('groups', filter, { offset, limit });
    return { items: items.map((group) => this.groupView(group)), ...counts };
  }

  @Handle(Remaining)
  async remaining({ query: { offset, limit, q } }: Input<typeof Remaining>): Promise<CopySlice> {
    const { items, total } = await this.reviews.ask('remaining', q, { offset, limit });
    return { items: items.map((copy) => this.copyView(copy)), total };
  }

  @Handle(Decide)
  async decide({ params: { id }, body, caller }: Input<typeof Decide>) {
    const sentence = await this.take(await this.reviews.ask('decisionStep', id, body), caller);
    return new Audited(sentence, this.groupView(await this.reviews.ask('group', id)));
  }

  @Handle(DecideMany)
  async decideMany({ body, caller }: Input<typeof DecideMany>) {
    return new Audited(await this.take(await this.reviews.ask('bulkStep', body), caller), undefined);
  }

  @Handle(Reset)
  async reset({ caller }: Input<typeof Reset>) {
    await this.reviews.take(RESET, caller.name);
    return audited('Reset all decisions on the song library', undefined);
  }

  @Handle(History)
  history({ query: { offset, limit } }: Input<typeof History>): Promise<ReviewHistory> {
    return this.reviews.history(offset, limit);
  }

  @Handle(Undo)
  async undo({ body }: Input<typeof Undo>) {
    return audited(
      `Undid ${quoted(await this.reviews.undo(body.step))} in the review of the song library`,
      undefined,
    );
  }

  /** Resolves to the step's line in the audit log, if it changed anything. */
  private async take(step: Step | undefined, { name }: Caller): Promise<string | undefined> {
    return step && (await this.reviews.take(step, name)) ? step.summary : undefined;
  }

  private groupView({ id, status, copies }: ReviewGroup): GroupView {
    return { id, status, copies: copies.map((copy) => this.copyView(copy)) };
  }

  private copyView({ paths, type, channel, ...copy }: JudgedCopy): CopyView {
    const preview = (this.settings.folders.locate(copy.path) && previewKindOf(copy.path)) ?? null;
    return { ...copy, paths: [...paths], type: TYPE_NAMES[type], channel: channel.name, preview };
  }
}
