import { rowsOf, type TextFile } from '#libs/text-files';
import { bad, knownAddress, type ListEntry, subscriptionAt, type Wish, wishAt } from './list-entry.js';
import { isNameOf, unguarded, videoIn } from './video-record.js';

const CHANNEL_ID = /^UC[\w-]{22}$/;
/** Each row of a Ragtag dump begins so, whatever its quotes do. */
const CHANNEL_ID_FIRST = /^"?UC[\w-]{22}"?\s*[,;\t|]/;
/** A title and some notes may stand above the header. */
const MOST_HEADING_ROWS = 10;

/**
 * Ragtag's CSV, Takeout's subscriptions and playlists, and any table with a column of addresses.
 * Takeout translates its header, so a row is read by what it holds wherever the header says nothing.
 */
export async function* readTable(file: TextFile, separator: string): AsyncGenerator<ListEntry> {
  let header: readonly string[] | undefined;
  let headings: ListEntry[] | undefined = [];

  for await (const { line, cells } of rowsOf(file, {
    separator,
    beginsRow: (text) => CHANNEL_ID_FIRST.test(text),
  })) {
    if (cells[0]?.startsWith('#') && cells.slice(1).every((cell) => !cell)) continue;
    if (cells.some((cell) => isNameOf('address', cell)) && (headings || cells.join() === header?.join())) {
      header = cells;
      continue;
    }
    const wish = header ? videoIn(recordOf(header, cells)) : wishIn(cells);
    if (!header && headings && wish.kind === 'bad' && headings.length < MOST_HEADING_ROWS) {
      headings.push({ ...wish, line });
      continue;
    }
    if (!header && headings && wish.kind === 'bad') yield* headings;
    headings = undefined;
    yield { ...wish, line };
  }
  if (!header) yield* headings ?? [];
}

/** Cells beyond the header's come from a title whose commas were not quoted. */
function recordOf(header: readonly string[], cells: readonly string[]): Record<string, string> {
  const title = header.findIndex((name) => isNameOf('title', name));
  const surplus = cells.findLastIndex(Boolean) + 1 - header.length;
  const end = title + surplus + 1;
  const mended =
    title >= 0 && surplus > 0
      ? cells.toSpliced(title, surplus + 1, cells.slice(title, end).join(', '))
      : cells;
  return Object.fromEntries(header.map((name, column) => [name, mended[column] ?? '']));
}

function wishIn(cells: readonly string[]): Wish {
  const isVideo = (cell: string) => knownAddress(cell)?.kind === 'video';
  const addresses = cells.filter((cell) => /^https?:\/\//i.test(cell));
  const video = addresses.find(isVideo);
  if (video) return wishAt(video);

  // Before a bare id, since a channel's title can be eleven letters long too.
  const channel = cells.find((cell) => CHANNEL_ID.test(cell));
  const title = cells.find((cell) => cell && cell !== channel && !addresses.includes(cell));
  if (channel && addresses.length > 0) return subscriptionAt(channel, title);

  const first = unguarded(cells.find(Boolean) ?? '');
  if (isVideo(first)) return wishAt(first);
  if (channel) return subscriptionAt(channel, title);
  return addresses[0] ? wishAt(addresses[0]) : bad('names no video, channel or playlist');
}
