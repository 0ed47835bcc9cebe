import { SaxesParser } from 'saxes';
import type { TextFile } from '#libs/text-files';
import { bad, type ListEntry, subscriptionAt } from './list-entry.js';

/** The feeds of an OPML file. Exporters often forget to escape `&`, so a fault is noted and reading goes on. */
export async function* readOpml({ pieces }: TextFile): AsyncGenerator<ListEntry> {
  const entries: ListEntry[] = [];
  const parser = new SaxesParser();
  parser.on('error', ({ message }) => {
    if (!/XML declaration/.test(message))
      entries.push({ ...bad(`not well-formed XML: ${message.replace(/^[\d:]+ /, '')}`), line: parser.line });
  });
  parser.on('opentag', ({ name, attributes }) => {
    const named = new Map(Object.entries(attributes).map(([key, value]) => [key.toLowerCase(), value]));
    const url = named.get('xmlurl') ?? named.get('htmlurl');
    if (!/(^|:)outline$/i.test(name) || !url) return;
    entries.push({ ...subscriptionAt(url, named.get('title') ?? named.get('text')), line: parser.line });
  });

  let held = '';
  for await (const piece of pieces) {
    // An entity may be cut in two, so the end of a piece waits for the next.
    const text = held + piece;
    const cut = text.lastIndexOf('>') + 1;
    held = text.slice(cut);
    parser.write(text.slice(0, cut).replace(/&(?!(amp|lt|gt|quot|apos|#\d+|#x[\da-f]+);)/gi, '&amp;'));
    yield* entries.splice(0);
  }
  parser.write(held).close();
  yield* entries;
}
