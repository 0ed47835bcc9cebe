import './account-menu.css';
import { BookOpen, CircleUserRound, Cpu, LogIn, LogOut, Plus, Rss, Star } from 'lucide-react';
import { useId, useLayoutEffect, useRef } from 'react';
import { Link } from 'wouter';
import { ROOT } from '../api/root';
import { Button } from '../kit/button';
import { Badge } from '../kit/notice';
import { Tabs } from '../kit/page';
import { Remembered, useStore } from '../kit/store';
import { toast } from '../kit/toasts';
import { signOut, useMay, useSession } from '../session/session';

const THEMES = [
  { value: 'system', text: 'System' },
  { value: 'light', text: 'Light' },
  { value: 'dark', text: 'Dark' },
];

const chosenTheme = new Remembered('theme', 'system');

export function AccountMenu() {
  const { caller, byProxy } = useSession().data ?? {};
  const mayView = useMay('viewer');
  const theme = useStore(chosenTheme);
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const close = () => menu.current?.hidePopover();

  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);

  return (
    <>
      <Button icon={CircleUserRound} label="Menu" popoverTarget={id} />
      <div ref={menu} id={id} className="account-menu" popover="auto">
        {caller && (
          <p className="row spread">
            <strong>{caller.name}</strong>
            <Badge>{caller.role}</Badge>
          </p>
        )}
        <Tabs label="Theme" tabs={THEMES} current={theme} onChoose={(value) => chosenTheme.set(value)} />
        {mayView && (
          <>
            <Link href="/mine" onClick={close}>
              <Star /> Your videos
            </Link>
            <Link href="/request" onClick={close}>
              <Plus /> Ask for a video
            </Link>
            <Link href="/workers" onClick={close}>
              <Cpu /> Workers
            </Link>
            <Link href="/connect" onClick={close}>
              <Rss /> Feeds and userscript
            </Link>
          </>
        )}
        <a href={`${ROOT}/api/docs`}>
          <BookOpen /> API reference
        </a>
        {caller && !byProxy ? (
          <button onClick={() => void signOut().catch(toast)}>
            <LogOut /> Sign out
          </button>
        ) : (
          <Link href="/sign-in" onClick={close}>
            <LogIn /> {byProxy ? 'Sign in with a key' : 'Sign in'}
          </Link>
        )}
      </div>
    </>
  );
}
