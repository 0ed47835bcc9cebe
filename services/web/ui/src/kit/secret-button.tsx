import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './button';
import { DialogButton } from './dialog';
import { type Entries, Form } from './form';

interface SecretProps<Made> {
  readonly title: string;
  readonly submit: string;
  readonly run: (entries: Entries) => Promise<Made>;
  /** Shows what was made, in place of the form. It is forgotten when the dialog closes. */
  readonly reveal: (made: Made) => ReactNode;
  readonly children: ReactNode;
}

/** Makes something whose secret the server tells only once. */
export function SecretButton<Made>(props: SecretProps<Made>) {
  return (
    <DialogButton look="primary" icon={Plus} text={props.title} title={props.title}>
      {(close) => <Steps {...props} close={close} />}
    </DialogButton>
  );
}

function Steps<Made>({ submit, run, reveal, close, children }: SecretProps<Made> & { close: () => void }) {
  const [made, setMade] = useState<Made>();
  if (!made)
    return (
      <Form submit={submit} run={run} onDone={setMade}>
        {children}
      </Form>
    );
  return (
    <>
      {reveal(made)}
      <div>
        <Button look="primary" autoFocus onClick={close}>
          Done
        </Button>
      </div>
    </>
  );
}
