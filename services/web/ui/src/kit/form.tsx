import type { FormEvent, ReactNode } from 'react';
import { useAction } from '../api/queries';
import { Button, type ButtonLook, isRepeat } from './button';
import { Notice } from './notice';

/** What a form's fields hold, by their names. */
export class Entries {
  private readonly data: FormData;

  constructor(form: HTMLFormElement) {
    this.data = new FormData(form);
  }

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === 'string');
  }

  text(name: string): string {
    return this.all(name)[0]?.trim() ?? '';
  }

  lines(name: string): string[] {
    return this.list(name, /\n/);
  }

  /** By default split at commas, in their Chinese and Japanese forms too. */
  list(name: string, separator = /[,，、]/): string[] {
    const parts = this.text(name).split(separator);
    return [...new Set(parts.map((part) => part.trim()).filter(Boolean))];
  }

  /** Null if it was left empty. `unit` turns, say, minutes into seconds. */
  number(name: string, unit = 1): number | null {
    return this.text(name) === '' ? null : Math.round(Number(this.text(name)) * unit);
  }

  flag(name: string): boolean {
    return this.data.has(name);
  }

  file(name: string): File | undefined {
    return this.data.getAll(name).find((value): value is File => value instanceof File && value.name !== '');
  }
}

interface FormProps<Result> {
  /** The words on its button. */
  readonly submit: string;
  readonly look?: ButtonLook['look'];
  readonly run: (entries: Entries) => Promise<Result>;
  readonly onDone?: (result: Result) => void;
  /** Empties the fields after each success. */
  readonly resets?: boolean;
  /** Further buttons. */
  readonly beside?: ReactNode;
  readonly children?: ReactNode;
}

/** Sends once at a time. A refusal is shown in the server's words, and what was typed stays. */
export function Form<Result>({
  submit,
  look = 'primary',
  run,
  onDone,
  resets,
  beside,
  children,
}: FormProps<Result>) {
  const action = useAction(run, onDone);

  function send(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = event.currentTarget;
    action.start(new Entries(form), { onSuccess: () => resets && form.reset() });
  }

  return (
    <form className="stack" onSubmit={send}>
      {children}
      {action.error && <Notice tone="bad">{action.error.message}</Notice>}
      <div className="row">
        <Button
          type="submit"
          look={look}
          aria-disabled={action.isPending}
          onClick={(click) => isRepeat(click) && click.preventDefault()}
        >
          {submit}
        </Button>
        {beside}
      </div>
    </form>
  );
}
