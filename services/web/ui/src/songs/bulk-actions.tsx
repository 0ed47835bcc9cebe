import type { BulkAction, GroupStatus } from '#libs/contracts';
import { FormButton } from '../kit/dialog';
import { count } from '../kit/format';

const ACTIONS: readonly { action: BulkAction; text: string; effect: string }[] = [
  {
    action: 'keep_best',
    text: 'Keep the best',
    effect:
      'The first copy on each card is kept, or as many as the rules say, and the others are skipped. That holds for doubtful groups too.',
  },
  { action: 'keep_all', text: 'Keep all', effect: 'Every copy is kept, and none is skipped.' },
  { action: 'forget', text: 'Leave to the rules', effect: 'Your decisions on them are forgotten.' },
];

interface Props {
  /** The status of each selected song, on whichever page. */
  readonly selected: readonly GroupStatus[];
  /** How many songs the filters find, and how many of them each action would change. */
  readonly total: number;
  readonly reach: Record<BulkAction, number>;
  readonly decide: (action: BulkAction) => Promise<unknown>;
}

export function BulkActions({ selected, total, reach, decide }: Props) {
  const scope =
    selected.length > 0 ? count(selected.length, 'selected song') : `the ${count(total, 'song')} found`;
  function changedBy(action: BulkAction): number {
    if (selected.length === 0) return reach[action];
    return action === 'forget' ? selected.filter((status) => status === 'decided').length : selected.length;
  }
  return (
    <>
      <span className="muted small">For {scope}:</span>
      {ACTIONS.filter(({ action }) => changedBy(action) > 0).map(({ action, text, effect }) => {
        const songs = count(changedBy(action), 'song');
        const spared = (selected.length || total) - changedBy(action);
        const why = action === 'forget' ? 'with no decision' : 'decided already';
        return (
          <FormButton
            key={action}
            small
            text={text}
            title={`${text}: ${songs}`}
            submit={text}
            run={() => decide(action)}
            done={`Done for ${songs}.`}
          >
            <p>
              {effect} {spared > 0 && `It leaves alone ${count(spared, 'song')} ${why}.`} You can undo this.
            </p>
          </FormButton>
        );
      })}
    </>
  );
}
