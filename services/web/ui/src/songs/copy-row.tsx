import { useSortable } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { ArrowUp, GripVertical } from 'lucide-react';
import { type KeyboardEvent, useEffect, useRef } from 'react';
import type { CopyView } from '#libs/contracts';
import { Button } from '../kit/button';
import { Checkbox } from '../kit/fields';
import { Badge } from '../kit/notice';
import { nameOf } from './name';
import { PreviewButton } from './preview';

interface Props {
  readonly copy: CopyView;
  readonly place: number;
  readonly of: number;
  /** A song must keep a copy. */
  readonly isLastKept: boolean;
  readonly onMove: (to: number) => void;
  readonly onToggle: () => void;
}

export function CopyRow({ copy, place, of, isLastKept, onMove, onToggle }: Props) {
  const { setNodeRef, listeners, transform, transition, isDragging } = useSortable({ id: copy.path });
  const handle = useRef<HTMLButtonElement>(null);
  const movedByKey = useRef(false);

  // A browser drops the focus from an element that is moved.
  useEffect(() => {
    if (movedByKey.current) handle.current?.focus();
    movedByKey.current = false;
  }, [place]);

  function moveByKey(event: KeyboardEvent) {
    const to = { ArrowUp: place - 1, ArrowDown: place + 1, Home: 0, End: of - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    movedByKey.current = to !== place && to >= 0 && to < of;
    onMove(to);
  }

  return (
    <li
      className="song-copy"
      data-fate={copy.fate}
      data-dragged={isDragging}
      ref={setNodeRef}
      style={{ transform: CSS.Translate.toString(transform && { ...transform, x: 0 }), transition }}
    >
      <Button
        ref={handle}
        small
        look="quiet"
        icon={GripVertical}
        label={`Place ${place + 1} of ${of}. Drag, or press the up and down arrows.`}
        onKeyDown={moveByKey}
        {...listeners}
      />
      {/* A mouse may take a row by its name too. A finger there scrolls the page. */}
      <div {...listeners} onTouchStart={undefined}>
        <span dir="auto">{nameOf(copy)}</span> <Badge>{copy.type}</Badge>
        <Paths copy={copy} />
      </div>
      <div className="row">
        {place > 0 && (
          <Button small look="quiet" icon={ArrowUp} label="Move to the top" onClick={() => onMove(0)} />
        )}
        <PreviewButton copy={copy} />
        <Checkbox label="Keep" checked={copy.fate !== 'skip'} disabled={isLastKept} onChange={onToggle} />
      </div>
    </li>
  );
}

export function Paths({ copy }: { copy: CopyView }) {
  return copy.paths.map((path) => (
    <span key={path} className="song-path">
      {path}
    </span>
  ));
}
