import { useMutation } from '@tanstack/react-query';
import { useEffect } from 'react';
import { navigate, takeFromHash } from '../kit/location';
import { Notice } from '../kit/notice';
import { Loading } from '../kit/states';
import { signIn } from './session';
import { SignInForm } from './sign-in.form';

const goHome = () => navigate('/', { replace: true });

/** The sign-in link holds its key after `#`, a part of an address that reaches no server's log. */
export function SignInPage() {
  const { mutate: followLink, isPending, error } = useMutation({ mutationFn: signIn, onSuccess: goHome });

  useEffect(() => {
    const takeKey = () => {
      const key = takeFromHash('key');
      if (key) followLink(key);
    };
    takeKey();
    addEventListener('hashchange', takeKey);
    return () => removeEventListener('hashchange', takeKey);
  }, [followLink]);

  if (isPending) return <Loading />;
  return (
    <SignInForm lead="Enter your key to this archive." onDone={goHome}>
      {error && <Notice tone="bad">{error.message}</Notice>}
    </SignInForm>
  );
}
