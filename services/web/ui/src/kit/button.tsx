import './button.css';
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import { Link } from 'wouter';
import { useAction } from '../api/queries';
import { toast } from './toasts';

export interface ButtonLook {
  readonly icon?: LucideIcon;
  readonly look?: 'primary' | 'plain' | 'quiet' | 'danger';
  readonly small?: boolean;
  /** Names a button that shows only its icon. */
  readonly label?: string;
  /** Its words, for a button whose children are something else. */
  readonly text?: string;
  /** In a list, the row that it acts on. It then shows its icon alone, and is named by `text` and this. */
  readonly about?: string;
  readonly children?: ReactNode;
}

function dress({ icon: Icon, look = 'plain', small, label, text, about, children }: ButtonLook) {
  const words = about === undefined ? (text ?? children) : undefined;
  return {
    className: ['button', look, small && 'compact', !words && 'icon-only'].filter(Boolean).join(' '),
    'aria-label': about === undefined ? label : `${text} ${about}`,
    title: about === undefined ? label : text,
    children: (
      <>
        {Icon && <Icon />}
        {words}
      </>
    ),
  };
}

export function Button({
  icon,
  look,
  small,
  label,
  text,
  about,
  children,
  ...rest
}: ButtonLook & ComponentProps<'button'>) {
  return <button type="button" {...rest} {...dress({ icon, look, small, label, text, about, children })} />;
}

/** `to` is a page of the site, and `href` anything else: one of this archive starts with `ROOT` or `API`. */
export function LinkButton(props: ButtonLook & ({ to: string } | { href: string })) {
  return 'to' in props ? (
    <Link href={props.to} {...dress(props)} />
  ) : (
    <a href={props.href} {...dress(props)} />
  );
}

/** The second click of a double click. By then the first may have been answered, and another row be under the pointer. */
export const isRepeat = ({ detail }: MouseEvent) => detail > 1;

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
  const act = (click: MouseEvent) =>
    isRepeat(click) || action.start(undefined, { onError: (error) => toast(error) });
  return <Button {...look} aria-disabled={action.isPending} onClick={act} />;
}
