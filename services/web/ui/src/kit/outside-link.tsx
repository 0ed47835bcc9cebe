import type { ReactNode } from 'react';
import { isWebAddress } from '../api/address';

/** A link to another site. An address that is not of the web stays text. */
export function OutsideLink({ href, children = href }: { href: string; children?: ReactNode }) {
  if (!isWebAddress(href)) return children;
  return (
    <a href={href} target="_blank" rel="noreferrer nofollow ugc">
      {children}
    </a>
  );
}
