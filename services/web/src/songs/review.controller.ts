import { Controller } from '@nestjs/common';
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
import { audited } from '../audit/audited.js';
import { Handle, type Input, route } from '../http/index.js';
import { previewKindOf } from './preview.controller.js';
import { bulkStep, decisionStep, openTo, RESET } from './review-steps.js';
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
});

@Controller()
export class ReviewController {
  constructor(
    private readonly reviews: Reviews,
    private readonly settings: SongSettings,
  ) {}

  @Handle(Groups)
  async groups({ query: { offset, limit, ...filter } }: Input<typeof Groups>): Promise<GroupSlice> {
    const groups = (await this.reviews.current()).find(filter);
    return {
      items: groups.slice(offset, offset + limit).map((group) => this.groupView(group)),
      total: groups.length,
    };
  }

  @Handle(Remaining)
  async remaining({ query: { offset, limit, q } }: Input<typeof Remaining>): Promise<CopySlice> {
    const copies = (await this.reviews.current()).remaining(q);
    return {
      items: copies.slice(offset, offset + limit).map((copy) => this.copyView(copy)),
      total: copies.length,
    };
  }

  @Handle(Decide)
  async decide({ params: { id }, body, caller }: Input<typeof Decide>) {
    const step = decisionStep((await this.reviews.current()).get(id), body);
    await this.reviews.take(step, caller.name);
    return audited(step.summary, this.groupView((await this.reviews.current()).get(id)));
  }

  @Handle(DecideMany)
  async decideMany({ body: { action, groups }, caller }: Input<typeof DecideMany>) {
    const review = await this.reviews.current();
    const chosen = Array.isArray(groups)
      ? groups.map((id) => review.get(id))
      : openTo(action, groups, review);
    const step = bulkStep(action, chosen, review.library.rules.keep);
    return audited(step.summary, await this.reviews.take(step, caller.name));
  }

  @Handle(Reset)
  async reset({ caller }: Input<typeof Reset>) {
    return audited('Reset all decisions on the song library', await this.reviews.take(RESET, caller.name));
  }

  @Handle(History)
  history({ query: { offset, limit } }: Input<typeof History>): Promise<ReviewHistory> {
    return this.reviews.history(offset, limit);
  }

  @Handle(Undo)
  async undo() {
    return audited('Undid the last step in the review of the song library', await this.reviews.undo());
  }

  private groupView({ id, status, copies }: ReviewGroup): GroupView {
    return { id, status, copies: copies.map((copy) => this.copyView(copy)) };
  }

  private copyView({ paths, type, channel, ...copy }: JudgedCopy): CopyView {
    const preview = (this.settings.folders.locate(copy.path) && previewKindOf(copy.path)) ?? null;
    return { ...copy, paths: [...paths], type: TYPE_NAMES[type], channel: channel.name, preview };
  }
}
