import {
  type Announcements,
  closestCenter,
  DndContext,
  type DragEndEvent,
  MouseSensor,
  TouchSensor,
  useSensor,
  useSensors,
} from '@dnd-kit/core';
import { SortableContext, verticalListSortingStrategy } from '@dnd-kit/sortable';
import type { CopyView } from '#libs/contracts';
import { CopyRow } from './copy-row';
import { decisionOf, moved, toggled } from './draft';

interface Props {
  readonly copies: readonly CopyView[];
  /** How many copies the rules keep. */
  readonly keep: number;
  readonly onChange: (copies: CopyView[]) => void;
}

/** A song's copies, which a mouse, a finger or the arrow keys put in order. */
export function CopyList({ copies, keep, onChange }: Props) {
  const sensors = useSensors(useSensor(MouseSensor), useSensor(TouchSensor));
  const paths = copies.map(({ path }) => path);
  const keptCount = decisionOf(copies).keep.length;
  const placeOf = (item: { id: string | number } | null) => paths.findIndex((path) => path === item?.id);

  function move(from: number, to: number) {
    if (to >= 0 && to < copies.length && from !== to) onChange(moved(copies, from, to, keep));
  }
  const drop = ({ active, over }: DragEndEvent) => move(placeOf(active), placeOf(over));
  const announcements: Announcements = {
    onDragStart: ({ active }) => `Picked up copy ${placeOf(active) + 1}.`,
    onDragOver: ({ over }) => (over ? `At place ${placeOf(over) + 1}.` : undefined),
    onDragEnd: () => 'Dropped.',
    onDragCancel: () => 'Put back.',
  };

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      accessibility={{ announcements }}
      onDragEnd={drop}
    >
      <SortableContext items={paths} strategy={verticalListSortingStrategy}>
        <ol>
          {copies.map((copy, at) => (
            <CopyRow
              key={copy.path}
              copy={copy}
              place={at}
              of={copies.length}
              isLastKept={keptCount === 1 && copy.fate !== 'skip'}
              onMove={(to) => move(at, to)}
              onToggle={() => onChange(toggled(copies, at))}
            />
          ))}
        </ol>
      </SortableContext>
    </DndContext>
  );
}
