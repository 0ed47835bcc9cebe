import { Globe, Pause, Play } from 'lucide-react';
import type { DripView } from '#libs/contracts';
import { path } from '../../api/address';
import { api } from '../../api/client';
import { useApi } from '../../api/queries';
import { ActionButton } from '../../kit/button';
import { FieldRow, Input } from '../../kit/fields';
import { type Entries, Form } from '../../kit/form';
import { number, siteName } from '../../kit/format';
import { Badge } from '../../kit/notice';
import { Figures, Page, Section } from '../../kit/page';
import { Empty, Loaded } from '../../kit/states';
import { Table } from '../../kit/table';
import { When } from '../../kit/time';
import { toast } from '../../kit/toasts';

const MEGABYTE = 1e6;

export function DripPage() {
  const drip = useApi<DripView>('/drip', {}, { everyMs: 3_000 });
  const paused = drip.data?.paused;
  const toggle = drip.data && (
    <ActionButton
      look={paused ? 'primary' : 'plain'}
      icon={paused ? Play : Pause}
      text={paused ? 'Resume' : 'Pause'}
      run={() => api.patch('/drip', { paused: !paused })}
    />
  );
  return (
    <Page
      title="Drip"
      lead="The pace at which the backlog is released. Requests from people and bots pass it."
      actions={toggle}
    >
      <Loaded query={drip}>
        {(view) => (
          <>
            <div className="panel">
              <Figures
                figures={{
                  'next run': nextRun(view, drip.dataUpdatedAt),
                  'in the backlog': number(view.backlog),
                  'released today': number(view.releasedToday),
                }}
              />
            </div>
            <Settings drip={view} />
            <Sites sites={view.sites} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function nextRun({ nextRunAt, backlog }: DripView, now: number) {
  if (!nextRunAt) return 'Paused';
  if (Date.parse(nextRunAt) > now) return <When at={nextRunAt} />;
  return backlog > 0 ? 'Now' : 'With the next video';
}

function Settings({
  drip: { intervalSeconds, varianceSeconds, dailyCap, concurrency, bytesPerSecond },
}: {
  drip: DripView;
}) {
  const save = (entries: Entries) =>
    api.patch('/drip', {
      intervalSeconds: entries.number('interval'),
      varianceSeconds: entries.number('variance'),
      dailyCap: entries.number('dailyCap'),
      concurrency: entries.number('concurrency'),
      bytesPerSecond: entries.number('bandwidth', MEGABYTE),
    });
  return (
    <Section title="Settings">
      <div className="panel">
        <Form submit="Save" run={save} onDone={() => toast('The drip’s settings are saved.')}>
          <FieldRow>
            <Input
              label="Interval, in seconds"
              name="interval"
              type="number"
              min={0}
              step="any"
              required
              defaultValue={intervalSeconds}
              hint="With 0, as fast as the sites allow."
            />
            <Input
              label="Variance, in seconds"
              name="variance"
              type="number"
              min={0}
              step="any"
              required
              defaultValue={varianceSeconds}
              hint="Added or taken off at random."
            />
          </FieldRow>
          <FieldRow>
            <Input
              label="Most videos a day"
              name="dailyCap"
              type="number"
              min={1}
              placeholder="No limit"
              defaultValue={dailyCap ?? ''}
            />
            <Input
              label="Downloads at once"
              name="concurrency"
              type="number"
              min={1}
              max={100}
              required
              defaultValue={concurrency}
            />
            <Input
              label="Bandwidth, in MB/s"
              name="bandwidth"
              type="number"
              min={0.001}
              step="any"
              placeholder="No limit"
              defaultValue={bytesPerSecond ? bytesPerSecond / MEGABYTE : ''}
            />
          </FieldRow>
        </Form>
      </div>
    </Section>
  );
}

function Sites({ sites }: Pick<DripView, 'sites'>) {
  return (
    <Section title="Sites">
      {sites.length === 0 ? (
        <Empty icon={Globe} title="All sites are quiet">
          A site is listed while it is being downloaded from, or cooling down after a rate limit.
        </Empty>
      ) : (
        <Table
          label="Sites"
          rows={sites}
          keyOf={({ site }) => site}
          columns={{
            Site: ({ site }) => <strong>{siteName(site)}</strong>,
            Downloading: ({ downloading }) => downloading,
            Status: ({ coolingUntil, reason }) =>
              coolingUntil ? (
                <>
                  <Badge tone="warn">Cooling down</Badge> ends <When at={coolingUntil} />
                  <div className="muted small">{reason}</div>
                </>
              ) : (
                <Badge tone="good">Open</Badge>
              ),
          }}
          actions={({ site, coolingUntil }) =>
            coolingUntil && (
              <ActionButton small text="Resume now" run={() => api.post(path`/sites/${site}/resume`)} />
            )
          }
        />
      )}
    </Section>
  );
}
