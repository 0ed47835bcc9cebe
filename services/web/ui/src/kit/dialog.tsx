import './dialog.css';
import { X } from 'lucide-react';
import { createContext, type ReactNode, use, useEffect, useId, useRef, useState } from 'react';
import { Button, type ButtonLook } from './button';
import { type Entries, Form } from './form';
import { toast } from './toasts';

interface DialogProps {
  readonly title: string;
  readonly wide?: boolean;
  readonly children: (close: () => void) => ReactNode;
}

/** Open for as long as it is rendered. The browser traps the focus, and gives it back on closing. */
function Dialog({ title, wide, onClosed, children }: DialogProps & { onClosed: () => void }) {
  const [dialog, setDialog] = useState<HTMLDialogElement | null>(null);
  const body = useRef<HTMLDivElement>(null);
  const titleId = useId();
  const close = () => dialog?.close();

  useEffect(() => {
    dialog?.showModal();
    body.current?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }, [dialog]);

  return (
    <dialog ref={setDialog} className="dialog" data-wide={wide} aria-labelledby={titleId} onClose={onClosed}>
      <div className="dialog-head">
        <h2 id={titleId}>{title}</h2>
        <Button icon={X} look="quiet" label="Close" onClick={close} />
      </div>
      <div ref={body} className="stack">
        {children(close)}
      </div>
    </dialog>
  );
}

/**
 * Names what a page is about, where that can change by itself, as when autoplay moves on.
 * A dialog that is open then stays as it was opened, and so acts on what it was opened for.
 */
export const Subject = createContext('');

export function DialogButton({ title, wide, children, ...look }: DialogProps & Omit<ButtonLook, 'children'>) {
  const now = { subject: use(Subject), dialog: { title, wide, children } };
  const [opened, setOpened] = useState<typeof now>();
  return (
    <>
      <Button {...look} aria-haspopup="dialog" onClick={() => setOpened(now)} />
      {opened && (
        <Dialog
          {...(opened.subject === now.subject ? now : opened).dialog}
          onClosed={() => setOpened(undefined)}
        />
      )}
    </>
  );
}

interface FormButtonProps<Result> extends ButtonLook {
  readonly title: string;
  readonly submit: string;
  /** Whether what it does is hard to undo. */
  readonly grave?: boolean;
  readonly run: (entries: Entries) => Promise<Result>;
  readonly done: string | ((result: Result) => string | Error);
}

/** A button that opens a form: its children are the fields, or just words that ask for a yes. */
export function FormButton<Result>({
  submit,
  grave,
  run,
  done,
  children,
  ...button
}: FormButtonProps<Result>) {
  return (
    <DialogButton {...button}>
      {(close) => (
        <Form
          submit={submit}
          look={grave ? 'danger' : 'primary'}
          run={run}
          onDone={(result) => {
            close();
            toast(typeof done === 'string' ? done : done(result));
          }}
          beside={
            <Button look="quiet" onClick={close}>
              Back
            </Button>
          }
        >
          {children}
        </Form>
      )}
    </DialogButton>
  );
}
