import { useState } from 'react';
import type { SongPlanView } from '#libs/contracts';
import { useApi } from '../api/queries';
import { ActionButton, Button } from '../kit/button';
import { count, number } from '../kit/format';
import { Notice, ProgressBar } from '../kit/notice';
import { Figures, Page } from '../kit/page';
import { Loaded } from '../kit/states';
import { PLANS, type Preview, start } from './order';
import { OrderForm } from './order-form';
import { PlanSongs, SourceFaults, toFetch } from './plan-songs';

/** The form stays while its preview is on show, as a browser lets no page fill in a file again. */
export function NewPlan({ onEnd }: { onEnd: () => void }) {
  const [preview, setPreview] = useState<Preview>();
  function show(next?: Preview) {
    setPreview(next);
    scrollTo({ top: 0 });
  }
  return (
    <Page
      title={preview ? 'Preview of the plan' : 'New wanted list'}
      lead="Nothing is fetched until you start the plan."
      narrow={!preview}
    >
      <div hidden={preview !== undefined}>
        <OrderForm onPreview={show} onCancel={onEnd} />
      </div>
      {preview && <PlanPreview preview={preview} onBack={() => show()} onStarted={onEnd} />}
    </Page>
  );
}

function PlanPreview({
  preview,
  onBack,
  onStarted,
}: {
  preview: Preview;
  onBack: () => void;
  onStarted: () => void;
}) {
  const query = useApi<SongPlanView>(
    `${PLANS}/${preview.plan.id}`,
    {},
    { everyMs: 1_000, until: ({ state }) => state !== 'listing' },
  );
  const back = (
    <Button look="quiet" onClick={onBack}>
      Change it
    </Button>
  );
  function outcome(plan: SongPlanView) {
    const {
      fetched = 0,
      fetching = 0,
      owned = 0,
      failed = 0,
      cancelled = 0,
      missing = 0,
      planned = 0,
    } = plan.tally;
    const fetches = toFetch({ planned }, plan);
    return (
      <>
        <SourceFaults plan={plan} />
        <Figures
          figures={{
            'To fetch': number(fetches),
            'Fetched or owned': number(fetched + fetching + owned),
            ...(failed + cancelled > 0 && { 'Failed before': number(failed + cancelled) }),
            'Not found': number(missing),
          }}
        />
        {planned > fetches && (
          <Notice>The limit leaves out the last {count(planned - fetches, 'planned song')}.</Notice>
        )}
        <div className="row">
          <ActionButton look="primary" run={() => start(preview).then(onStarted)} done="The plan is started.">
            Start the plan
          </ActionButton>
          {back}
        </div>
        <PlanSongs plan={plan.id} />
      </>
    );
  }
  const listing = ({ sources }: SongPlanView) => (
    <>
      <p>Listing {count(sources.length, 'channel')}. A large one takes some minutes.</p>
      <ProgressBar label="Listing the channels" />
      <div className="row">{back}</div>
    </>
  );
  return (
    <>
      {preview.remarks.map((remark) => (
        <Notice key={remark} tone="warn">
          {remark}
        </Notice>
      ))}
      <Loaded query={query}>{(plan) => (plan.state === 'listing' ? listing(plan) : outcome(plan))}</Loaded>
    </>
  );
}
