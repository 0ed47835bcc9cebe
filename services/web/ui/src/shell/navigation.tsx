import {
  Clapperboard,
  Ghost,
  House,
  type LucideIcon,
  Music,
  Radio,
  SlidersHorizontal,
  Tv,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { useMay } from '../session/session';

interface PlaceProps {
  readonly to: string;
  readonly icon: LucideIcon;
  /** Whether the pages below it count as other places. */
  readonly exact?: boolean;
  readonly children: ReactNode;
}

export function Place({ to, icon: Icon, exact, children }: PlaceProps) {
  const [page] = useLocation();
  const isHere = page === to || (!exact && page.startsWith(`${to}/`));
  return (
    <Link href={to} aria-current={isHere ? 'page' : undefined}>
      <Icon />
      {children}
    </Link>
  );
}

/** In the masthead, or on a phone along the bottom edge. */
export function Navigation() {
  const isAdmin = useMay('admin');
  return (
    <nav className="navigation" aria-label="Site">
      <Place to="/" icon={House}>
        Home
      </Place>
      <Place to="/search" icon={Clapperboard}>
        Videos
      </Place>
      <Place to="/channels" icon={Tv}>
        Channels
      </Place>
      <Place to="/songs" icon={Music}>
        Songs
      </Place>
      <Place to="/gone" icon={Ghost}>
        Gone
      </Place>
      <Place to="/radio" icon={Radio}>
        Radio
      </Place>
      {isAdmin && (
        <Place to="/admin" icon={SlidersHorizontal}>
          Admin
        </Place>
      )}
    </nav>
  );
}
