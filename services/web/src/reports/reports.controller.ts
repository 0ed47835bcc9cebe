import { Controller } from '@nestjs/common';
import { DataSource, LessThan, type Repository } from 'typeorm';
import { z } from 'zod';
import {
  Failure,
  GetVideo,
  NewReport,
  PageQuery,
  ReportPage,
  ReportStatus,
  ReportView,
  VideoSummary,
} from '#libs/contracts';
import { readCursor, toPage } from '#libs/database';
import { Broker } from '#libs/messaging';
import { audited, quoted } from '../audit/audited.js';
import { Handle, type Input, route } from '../http/index.js';
import { ReportRow } from './report.entity.js';

const Report = route('POST /api/v1/videos/:site/:id/reports', {
  role: 'viewer',
  summary: 'Tell the admins that something is wrong with a video.',
  params: VideoSummary.pick({ site: true, id: true }),
  body: NewReport,
  reply: ReportView,
  status: 201,
  perMinute: 5,
});

const List = route('GET /api/v1/reports', {
  role: 'admin',
  summary: 'Reports, newest first.',
  query: PageQuery.extend({ status: ReportStatus.optional() }),
  reply: ReportPage,
});

const Settle = route('PATCH /api/v1/reports/:id', {
  role: 'admin',
  summary: 'Resolve, dismiss or reopen a report.',
  params: ReportView.pick({ id: true }),
  body: ReportView.pick({ status: true }),
  reply: ReportView,
});

const SETTLING: Record<ReportStatus, string> = {
  open: 'Reopened',
  resolved: 'Resolved',
  dismissed: 'Dismissed',
};

@Controller()
export class ReportsController {
  private readonly rows: Repository<ReportRow>;

  constructor(
    database: DataSource,
    private readonly broker: Broker,
  ) {
    this.rows = database.getRepository(ReportRow);
  }

  @Handle(Report)
  async report({ params, body, caller, visibility }: Input<typeof Report>): Promise<ReportView> {
    const { site, id: videoId, title } = await this.broker.call(GetVideo, { ...params, visibility });
    const report = { ...body, site, videoId, title, reportedBy: caller?.name ?? null };
    return toView(
      await this.rows.save(this.rows.create({ ...report, status: 'open', createdAt: new Date() })),
    );
  }

  @Handle(List)
  async list({ query: { status, limit, cursor } }: Input<typeof List>): Promise<ReportPage> {
    const rows = await this.rows.find({
      where: { ...(status && { status }), ...(cursor && { id: LessThan(readCursor(cursor, z.int())) }) },
      order: { id: 'DESC' },
      take: limit + 1,
    });
    const open = await this.rows.countBy({ status: 'open' });
    return { ...toPage(rows, limit, ({ id }) => Number(id), toView), open };
  }

  @Handle(Settle)
  async settle({ params, body }: Input<typeof Settle>) {
    await this.rows.update(params, body);
    const row = await this.rows.findOneBy(params);
    if (!row) throw new Failure('not_found', `There is no report ${params.id}.`);
    return audited(`${SETTLING[row.status]} a report on ${quoted(row.title)}`, toView(row));
  }
}

function toView({ id, createdAt, ...report }: ReportRow): ReportView {
  return { ...report, id: Number(id), createdAt: createdAt.toISOString() };
}
