import './dialog.css';
import { X } from 'lucide-react';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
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

export function DialogButton({ title, wide, children, ...look }: DialogProps & Omit<ButtonLook, 'children'>) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button {...look} aria-haspopup="dialog" onClick={() => setOpen(true)} />
      {isOpen && (
        <Dialog title={title} wide={wide} onClosed={() => setOpen(false)}>
          {children}
        </Dialog>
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
