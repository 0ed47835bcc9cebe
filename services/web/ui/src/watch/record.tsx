import type { SourceStatus, VideoDetail } from '#libs/contracts';
import { count, moment, siteName } from '../kit/format';
import { Badge, type Tone } from '../kit/notice';
import { OutsideLink } from '../kit/outside-link';
import { Facts, Section } from '../kit/page';
import { When } from '../kit/time';

const STATUSES: Record<SourceStatus, [Tone, string]> = {
  unknown: ['plain', 'Not checked yet'],
  available: ['good', 'Still available'],
  private: ['warn', 'Made private'],
  gone: ['bad', 'Gone from the source'],
};

function Status({ status }: { status: SourceStatus }) {
  const [tone, words] = STATUSES[status];
  return <Badge tone={tone}>{words}</Badge>;
}

/** Where the video came from, what has become of it there, and whether the copy is whole. */
export function ArchiveRecord({ video }: { video: VideoDetail }) {
  const { site, id, sourceUrl, source, verification, archivedAt } = video;
  const changes = source.history.filter(({ status }, index) => index > 0 || status !== 'available');
  const facts = {
    Original: sourceUrl ? <OutsideLink href={sourceUrl} /> : `${siteName(site)}, ${id}`,
    Status: sourceUrl && (
      <span className="row">
        <Status status={source.status} />
        {source.checkedAt && (
          <span className="muted">
            checked <When at={source.checkedAt} />
          </span>
        )}
      </span>
    ),
    History:
      changes.length > 0 &&
      changes.map(({ at, status, reason }) => (
        <div key={at}>
          {moment(at)}: {STATUSES[status][1].toLowerCase()}. {reason && <q className="muted">{reason}</q>}
        </div>
      )),
    'Later titles':
      source.edits.length > 0 &&
      source.edits.map(({ at, title }) => (
        <div key={at}>
          {moment(at)}: <bdi>{title}</bdi>
        </div>
      )),
    Archived: moment(archivedAt),
    Checksums: verification && (
      <span className="row">
        {verification.damaged.length > 0 ? (
          <Badge tone="bad">{count(verification.damaged.length, 'damaged file')}</Badge>
        ) : (
          <Badge tone="good">All match</Badge>
        )}
        <span className="muted">
          verified <When at={verification.at} />
        </span>
      </span>
    ),
  };
  return (
    <div className="panel">
      <Section title="Archive record">
        <Facts facts={facts} />
      </Section>
    </div>
  );
}
