import './toasts.css';
import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { plainly } from '../api/wording';
import { Store, useStore } from './store';

interface Toast {
  readonly text: string;
  readonly isError: boolean;
}

const SHOWN_MS = 5_000;
const latest = new Store<Toast | null>(null);

/** Says that something was done. An error stays until it is dismissed. */
export function toast(news: string | Error): void {
  const shown =
    typeof news === 'string'
      ? { text: news, isError: false }
      : { text: plainly(news.message), isError: true };
  latest.set(shown);
  if (!shown.isError) setTimeout(() => latest.get() === shown && latest.set(null), SHOWN_MS);
}

export function Toasts() {
  const shown = useStore(latest);
  return (
    <div className="toasts" aria-live="polite">
      {shown && (
        <div className="toast" data-error={shown.isError}>
          {shown.isError ? <CircleAlert /> : <CircleCheck />}
          <span>{shown.text}</span>
          <button aria-label="Dismiss" onClick={() => latest.set(null)}>
            <X />
          </button>
        </div>
      )}
    </div>
  );
}
