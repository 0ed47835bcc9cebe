import { Failure, type Identity, type ListItem } from '#libs/contracts';
import { type Address, readAddress } from '#libs/sites';

/** What one line of a list asks for. */
export type Wish =
  | { readonly kind: 'video'; readonly video: ListItem; readonly uploader?: readonly string[] }
  | { readonly kind: 'listing'; readonly url: string }
  | { readonly kind: 'subscription'; readonly url: string; readonly title?: string }
  | { readonly kind: 'owned'; readonly video: Identity }
  | { readonly kind: 'bad'; readonly reason: string };

export type ListEntry = Wish & { readonly line: number };

export const bad = (reason: string): Wish => ({ kind: 'bad', reason });

/** Undefined for what is no address of a known site. Only the server knows which other hosts are allowed. */
export function knownAddress(text: string): Address | undefined {
  try {
    return readAddress(text);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

/** A channel or a playlist among addresses is taken once, as `reprise add` takes it. */
export function wishAt(url: string): Wish {
  const kind = knownAddress(url)?.kind;
  return kind === 'channel' || kind === 'playlist'
    ? { kind: 'listing', url }
    : { kind: 'video', video: { url } };
}

export function subscriptionAt(url: string, title?: string): Wish {
  const kind = knownAddress(url)?.kind;
  if (kind === 'channel' || kind === 'playlist')
    return { kind: 'subscription', url, title: title?.trim() || undefined };
  return bad('not a channel or a playlist on YouTube or Bilibili');
}
