import { z } from 'zod';
import { pageOf, Text, Timestamp } from '../text.js';
import { Identity } from '../video.js';

export const ReportReason = z.enum(['broken', 'wrong_details', 'copyright', 'privacy', 'other']);
export type ReportReason = z.infer<typeof ReportReason>;

export const ReportStatus = z.enum(['open', 'resolved', 'dismissed']);
export type ReportStatus = z.infer<typeof ReportStatus>;

export const NewReport = z.object({
  reason: ReportReason,
  message: Text.trim().max(4_000).default(''),
  contact: Text.trim().max(200).default('').describe('How to reach whoever reports.'),
});
export type NewReport = z.infer<typeof NewReport>;

export const ReportView = Identity.extend({
  ...NewReport.shape,
  id: z.int().min(1),
  title: z.string(),
  reportedBy: z.string().nullable().describe("The key's name, if there was one."),
  status: ReportStatus,
  createdAt: Timestamp,
});
export type ReportView = z.infer<typeof ReportView>;

export const ReportPage = pageOf(ReportView).extend({ open: z.int().describe('How many are open in all.') });
export type ReportPage = z.infer<typeof ReportPage>;
