import type { GetSourceWatch, ReplyOf } from '#libs/contracts';
import { useApi } from '../../api/queries';
import { number, siteName } from '../../kit/format';
import { Badge } from '../../kit/notice';
import { Section } from '../../kit/page';
import { Loaded } from '../../kit/states';
import { Table } from '../../kit/table';

export function SourceWatch() {
  const status = useApi<ReplyOf<typeof GetSourceWatch>>('/source-watch');
  return (
    <Section
      title="Source watch"
      lead="Each site is asked whether it still has the videos that are kept here."
    >
      <Loaded query={status} shape="line">
        {({ days, sites }) =>
          sites.length === 0 ? (
            <p>{days === 0 ? 'It is turned off.' : 'No video has a source yet.'}</p>
          ) : (
            <Table
              label="Source watch"
              rows={sites}
              keyOf={({ site }) => site}
              columns={{
                Site: ({ site }) => <strong>{siteName(site)}</strong>,
                Status: ({ problem }) =>
                  problem ? <Badge tone="warn">Behind</Badge> : <Badge tone="good">Keeps up</Badge>,
                Videos: ({ videos }) => number(videos),
                Due: ({ due }) => number(due),
                'Most checks an hour': ({ checksPerHour }) => number(checksPerHour),
              }}
            />
          )
        }
      </Loaded>
    </Section>
  );
}
