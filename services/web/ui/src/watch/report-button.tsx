import { Flag } from 'lucide-react';
import type { ReportReason, VideoCard } from '#libs/contracts';
import { api } from '../api/client';
import { FormButton } from '../kit/dialog';
import { Input, Select, TextArea } from '../kit/fields';
import type { Entries } from '../kit/form';
import { videoPath } from '../videos/links';

export const REPORT_REASONS: Record<ReportReason, string> = {
  broken: 'It does not play properly',
  wrong_details: 'Its details are wrong',
  copyright: 'Copyright',
  privacy: 'Privacy',
  other: 'Something else',
};

export function ReportButton({ video }: { video: VideoCard }) {
  const report = (entries: Entries) =>
    api.post(`${videoPath(video)}/reports`, {
      reason: entries.text('reason'),
      message: entries.text('message'),
      contact: entries.text('contact'),
    });
  return (
    <FormButton
      icon={Flag}
      label="Report"
      title="Report this video"
      submit="Send report"
      run={report}
      done="The admins have your report."
    >
      <strong>
        <bdi>{video.title}</bdi>
      </strong>
      <Select label="What is wrong" name="reason" choices={REPORT_REASONS} />
      <TextArea label="Details" name="message" maxLength={4_000} />
      <Input label="How to reach you" name="contact" maxLength={200} hint="Optional. Only admins see it." />
    </FormButton>
  );
}
