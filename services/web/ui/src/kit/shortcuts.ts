import { useEffect, useEffectEvent } from 'react';

const TAKES_EVERY_KEY = 'input:not([type=range], [type=checkbox]), textarea, select, dialog, [popover]';
const TAKES_SPACE = 'button, summary, [type=checkbox]';

/** A button keeps the focus after a click, but only someone who came to it by keyboard means Space for it. */
let focusedByPointer = false;
addEventListener('pointerdown', () => (focusedByPointer = true), { capture: true });
addEventListener('keydown', ({ key }) => key === 'Tab' && (focusedByPointer = false), { capture: true });

/** Keys for the whole page, by `KeyboardEvent.key` in lower case. They yield to the control that has the focus. */
export function useShortcuts(shortcuts: Readonly<Record<string, () => unknown>>): void {
  const hear = useEffectEvent((event: KeyboardEvent) => {
    const { target, key, ctrlKey, metaKey, altKey, defaultPrevented } = event;
    if (ctrlKey || metaKey || altKey || defaultPrevented || !(target instanceof Element)) return;
    if (target.closest(TAKES_EVERY_KEY)) return;
    if (key === ' ' && !focusedByPointer && target.closest(TAKES_SPACE)) return;
    const act = shortcuts[key.toLowerCase()];
    if (!act) return;
    event.preventDefault();
    act();
  });

  useEffect(() => {
    const listener = (event: KeyboardEvent) => hear(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, []);
}
