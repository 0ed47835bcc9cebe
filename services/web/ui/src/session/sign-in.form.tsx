import './sign-in.css';
import type { ReactNode } from 'react';
import { ROOT } from '../api/root';
import { Input } from '../kit/fields';
import { Form } from '../kit/form';
import { useTitle } from '../kit/page';
import { signIn } from './session';

interface SignInProps {
  readonly lead: string;
  readonly onDone?: () => void;
  readonly children?: ReactNode;
}

export function SignInForm({ lead, onDone, children }: SignInProps) {
  useTitle('Sign in');
  return (
    <div className="sign-in panel stack">
      <img src={`${ROOT}/icon.svg`} alt="" width={48} height={48} />
      <div>
        <h1>Sign in</h1>
        <p className="muted">{lead}</p>
      </div>
      {children}
      <Form submit="Sign in" run={(entries) => signIn(entries.text('key'))} onDone={onDone} resets>
        <Input label="Key" name="key" type="password" autoComplete="current-password" required />
      </Form>
      <p className="muted small">
        The archive’s admin hands out keys. If that is you, <code>reprise up</code> prints a link that signs
        you in.
      </p>
    </div>
  );
}
