import './shell.css';
import { Plus } from 'lucide-react';
import { type ReactNode, Suspense, useEffect, useRef } from 'react';
import { Link, useLocation } from 'wouter';
import { ROOT } from '../api/root';
import { LinkButton } from '../kit/button';
import { Loaded, Loading } from '../kit/states';
import { Toasts } from '../kit/toasts';
import { useMay, useSession } from '../session/session';
import { AccountMenu } from './account-menu';
import { CrashBarrier } from './crash-barrier';
import { Navigation } from './navigation';
import { SearchBox } from './search-box';

export function Shell({ children }: { children: ReactNode }) {
  const session = useSession();
  const [mayView, mayRequest] = [useMay('viewer'), useMay('queuer')];
  const [page] = useLocation();
  const main = useRef<HTMLElement>(null);

  // As after a full page load, a new page starts at its top, for the eye and for the keyboard.
  useEffect(() => {
    const arrive = () => {
      scrollTo(0, 0);
      if (!document.activeElement?.closest('search')) main.current?.focus({ preventScroll: true });
    };
    addEventListener('pushState', arrive);
    return () => removeEventListener('pushState', arrive);
  }, []);

  return (
    <>
      <header className="masthead">
        <a className="skip-link" href="#main">
          Skip to content
        </a>
        <Link href="/" className="brand" aria-label="Reprise">
          <img src={`${ROOT}/icon.svg`} alt="" width={30} height={30} />
          <span>Reprise</span>
        </Link>
        {mayView && <Navigation />}
        {mayView && <SearchBox />}
        <div className="masthead-end">
          {mayRequest && (
            <LinkButton to="/request" look="primary" icon={Plus} label="Add video">
              <span>Add video</span>
            </LinkButton>
          )}
          <AccountMenu />
        </div>
      </header>
      <main ref={main} id="main" tabIndex={-1}>
        <CrashBarrier page={page}>
          <Suspense fallback={<Loading />}>
            <Loaded query={session}>{() => children}</Loaded>
          </Suspense>
        </CrashBarrier>
      </main>
      <Toasts />
    </>
  );
}
