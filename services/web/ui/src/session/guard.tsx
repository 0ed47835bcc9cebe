import type { ReactNode } from 'react';
import type { Role } from '#libs/contracts';
import { may, useSession } from './session';
import { SignInForm } from './sign-in.form';

const WHY: Record<Role, string> = {
  viewer: 'This archive is private.',
  queuer: 'Adding videos needs a queuer or admin key.',
  worker: 'This page needs a worker key.',
  admin: 'This page needs an admin key.',
};

/** Asks for a key in place of the page, so that its address is still there after signing in. */
export function Guard({ needs, children }: { needs: Role; children: ReactNode }) {
  const session = useSession().data;
  return session && may(session, needs) ? children : <SignInForm lead={WHY[needs]} />;
}
