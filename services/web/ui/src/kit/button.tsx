import './button.css';
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { Link } from 'wouter';
import { useAction } from '../api/queries';
import { toast } from './toasts';

export interface ButtonLook {
  readonly icon?: LucideIcon;
  readonly look?: 'primary' | 'plain' | 'quiet' | 'danger';
  readonly small?: boolean;
  /** Names a button that shows only its icon, or says more than its words do. */
  readonly label?: string;
  readonly children?: ReactNode;
}

function dress({ icon: Icon, look = 'plain', small, label, children }: ButtonLook) {
  return {
    className: ['button', look, small && 'compact', !children && 'icon-only'].filter(Boolean).join(' '),
    'aria-label': label,
    title: label,
    children: (
      <>
        {Icon && <Icon />}
        {children}
      </>
    ),
  };
}

export function Button({
  icon,
  look,
  small,
  label,
  children,
  ...rest
}: ButtonLook & ComponentProps<'button'>) {
  return <button type="button" {...rest} {...dress({ icon, look, small, label, children })} />;
}

/** `to` is a page of the site, and `href` anything else. */
export function LinkButton(props: ButtonLook & ({ to: string } | { href: string })) {
  return 'to' in props ? (
    <Link href={props.to} {...dress(props)} />
  ) : (
    <a href={props.href} {...dress(props)} />
  );
}

interface ActionProps<Result> extends ButtonLook {
  readonly run: () => Promise<Result>;
  /** What to say once it is done. */
  readonly done?: string | ((result: Result) => string | Error);
}

/** Makes a change, and tells how it went. */
export function ActionButton<Result>({ run, done, ...look }: ActionProps<Result>) {
  const action = useAction<void, Result>(
    run,
    (result) => done && toast(typeof done === 'string' ? done : done(result)),
  );
  const act = () => action.isPending || action.mutate(undefined, { onError: (error) => toast(error) });
  return <Button {...look} aria-disabled={action.isPending} onClick={act} />;
}
