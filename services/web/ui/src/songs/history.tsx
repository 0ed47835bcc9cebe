import { History as HistoryIcon, RotateCcw, Undo2 } from 'lucide-react';
import type { LibraryView, ReviewHistory } from '#libs/contracts';
import { api } from '../api/client';
import { ActionButton } from '../kit/button';
import { FormButton } from '../kit/dialog';
import { Badge } from '../kit/notice';
import { Empty, Loaded } from '../kit/states';
import { Table } from '../kit/table';
import { When } from '../kit/time';
import { LIBRARY } from './library-actions';
import { Pager, useSlice } from './slices';

export function UndoButton({ step }: { step: LibraryView['lastStep'] }) {
  if (!step) return null;
  return (
    <span className="song-undo">
      <ActionButton
        small
        icon={Undo2}
        run={() => api.post(`${LIBRARY}/undo`, { step: step.id })}
        done={`Undone: ${step.summary}.`}
      >
        <span>Undo: {step.summary}</span>
      </ActionButton>
    </span>
  );
}

export function History({ library }: { library: LibraryView }) {
  const history = useSlice<ReviewHistory>(`${LIBRARY}/history`);
  return (
    <Loaded query={history}>
      {({ items, total }) =>
        total === 0 ? (
          <Empty icon={HistoryIcon} title="Nothing is decided yet" />
        ) : (
          <>
            <div className="row">
              <UndoButton step={library.lastStep} />
              <FormButton
                small
                grave
                icon={RotateCcw}
                text="Reset"
                title="Reset all decisions"
                submit="Reset"
                run={() => api.delete(`${LIBRARY}/decisions`)}
                done="Every group is left to the rules."
              >
                <p>Every decision is forgotten. You can undo this too.</p>
              </FormButton>
            </div>
            <Table
              label="History"
              rows={items}
              keyOf={({ id }) => id}
              columns={{
                Step: ({ summary, undone }) => (
                  <>
                    {summary} {undone && <Badge>Undone</Badge>}
                  </>
                ),
                By: ({ by }) => by,
                When: ({ at }) => <When at={at} />,
              }}
            />
            <Pager total={total} />
          </>
        )
      }
    </Loaded>
  );
}
