import { identityOfInfo, InfoJson, isKnownExtractor } from '#libs/sites';
import { linesOf, type TextFile } from '#libs/text-files';
import { type ListEntry, type Wish, wishAt } from './list-entry.js';

/** As in yt-dlp's batch files. */
const COMMENT = /^[#;\]]/;
const ADDRESS = /https?:\/\/[^\s<>"]+/gi;

/** Addresses or ids, one a line, and the `extractor id` lines of a yt-dlp download archive. */
export async function* readAddressList(file: TextFile): AsyncGenerator<ListEntry> {
  for await (const { line, text } of linesOf(file)) {
    const trimmed = text
      .replace(/[\u200b-\u200f]/g, '')
      .replace(/\s#.*/, '')
      .trim();
    if (trimmed && !COMMENT.test(trimmed)) yield* wishesIn(trimmed).map((wish) => ({ ...wish, line }));
  }
}

function wishesIn(text: string): Wish[] {
  const addresses = text.match(ADDRESS);
  // A sentence may end just after an address.
  if (addresses) return addresses.map((address) => wishAt(address.replace(/[,;.)\]']+$/, '')));

  const [, extractor = '', id] = /^(\w+)\s+(\S+)$/.exec(text) ?? [];
  const video = isKnownExtractor(extractor) && identityOfInfo(InfoJson.parse({ extractor, id }));
  return [video ? { kind: 'owned', video } : wishAt(text.replace(/^["']|["',;]+$/g, '').slice(0, 2_001))];
}
