import type { FormEvent, ReactNode } from 'react';
import { wordList } from '#libs/formats';
import { useAction } from '../api/queries';
import type { Labels } from '../api/wording';
import { Button, type ButtonLook, isRepeat } from './button';
import { Fault } from './fault';
import { Notice } from './notice';

/** What a form's fields hold, by their names. */
export class Entries {
  readonly labels: Labels;
  private readonly data: FormData;

  constructor(form: HTMLFormElement) {
    this.data = new FormData(form);
    const fields = Array.from(form.querySelectorAll<HTMLInputElement>('[name]'));
    this.labels = Object.fromEntries(fields.map(({ name, labels }) => [name, labels?.[0]?.textContent]));
  }

  all(name: string): string[] {
    return this.data.getAll(name).filter((value) => typeof value === 'string');
  }

  text(name: string): string {
    return this.all(name)[0]?.trim() ?? '';
  }

  /** Parted at commas and new lines. */
  list(name: string): string[] {
    return wordList([this.text(name)]);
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

/** Sends once at a time. A refusal names fields by their labels, and what was typed stays. */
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
      {action.error && (
        <Notice tone="bad">
          <Fault error={action.error} labels={action.variables.labels} />
        </Notice>
      )}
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
