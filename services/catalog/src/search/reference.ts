import { Failure } from '#libs/contracts';
import { type Address, readAddress, webVideoId } from '#libs/sites';

/** What a query could be the id or the address of. */
export interface Reference {
  readonly ids: readonly string[];
  readonly urls: readonly string[];
  /** An address is not also searched for as words. */
  readonly isAddress: boolean;
}

export function readReference(typed: string): Reference {
  const text = typed.replace(/^<(.*)>$/, '$1');
  if (/\s/.test(text)) return { ids: [typed], urls: [], isAddress: false };

  const url = /^https?:\/\//i.test(text) && URL.canParse(text) ? new URL(text) : undefined;
  const address = knownAddress(text);
  const video = address?.kind === 'video' ? address : undefined;
  // The last two are for a watch page of this archive, and for a plain file.
  const ids = [typed, video?.videoId, url?.searchParams.get('v'), url && webVideoId(url)];
  return {
    ids: ids.filter((id) => typeof id === 'string').filter((id) => !id.includes('\0')),
    urls: [text, video?.url].filter((known) => known !== undefined),
    isAddress: url !== undefined,
  };
}

function knownAddress(text: string): Address | undefined {
  try {
    return readAddress(text);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
