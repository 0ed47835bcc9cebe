import type { BulkAction, CopyView, GroupStatus, GroupView } from '#libs/contracts';
import { api } from '../api/client';
import { cache } from '../api/cache';
import { ActionButton, Button } from '../kit/button';
import { capital } from '../kit/format';
import { Badge, type Tone } from '../kit/notice';
import { CopyList } from './copy-list';
import { decisionOf } from './draft';
import { LIBRARY } from './library-actions';
import { nameOf } from './name';

export const STATUSES: Record<GroupStatus, string> = {
  review: 'To review',
  automatic: 'By the rules',
  decided: 'Decided',
};
const TONES: Record<GroupStatus, Tone> = { review: 'warn', automatic: 'plain', decided: 'good' };

interface Props {
  readonly group: GroupView;
  /** How many copies the rules keep. */
  readonly keep: number;
  readonly selected: boolean;
  readonly onSelect: (selected: boolean) => void;
  readonly draft?: CopyView[];
  readonly setDraft: (draft: CopyView[] | undefined) => void;
}

/** Changes are a draft until they are saved, or a group would leave a filtered list at its first move. */
export function GroupCard({ group, keep, selected, onSelect, draft, setDraft }: Props) {
  const copies = draft ?? group.copies;
  const [name] = group.copies.map(nameOf);
  const doubt = copies.find(({ fate }) => fate === 'review')?.reason;

  const decide = (action: BulkAction) => () =>
    api.post(`${LIBRARY}/decisions`, { action, groups: [group.id] });
  async function save() {
    await api.put(`${LIBRARY}/groups/${group.id}`, decisionOf(copies));
    await cache.invalidateQueries({ queryKey: [`${LIBRARY}/groups`] });
    setDraft(undefined);
  }

  return (
    <article className="panel song-group" aria-label={name}>
      <header className="row spread">
        <label className="row">
          <input
            type="checkbox"
            aria-label={`Select ${name}`}
            checked={selected}
            onChange={({ target }) => onSelect(target.checked)}
          />
          <h2 dir="auto">{name}</h2>
          {draft ? (
            <Badge tone="busy">Not saved</Badge>
          ) : (
            <Badge tone={TONES[group.status]}>{STATUSES[group.status]}</Badge>
          )}
        </label>
        <div className="row">
          {draft && (
            <ActionButton small look="primary" run={save} done="The decision is saved.">
              Save
            </ActionButton>
          )}
          {draft && (
            <Button small look="quiet" onClick={() => setDraft(undefined)}>
              Discard
            </Button>
          )}
          {!draft && group.status === 'review' && (
            <ActionButton small run={decide('keep_best')}>
              Keep the first
            </ActionButton>
          )}
          {!draft && group.status !== 'decided' && (
            <ActionButton small run={decide('keep_all')}>
              Keep all
            </ActionButton>
          )}
          {!draft && group.status === 'decided' && (
            <ActionButton small look="quiet" run={decide('forget')}>
              Leave to the rules
            </ActionButton>
          )}
        </div>
      </header>
      {doubt && <p className="muted small">{capital(doubt)}.</p>}
      <CopyList copies={copies} keep={keep} onChange={setDraft} />
    </article>
  );
}
