import { Failure } from '#libs/contracts';
import { looksLikeJson, separatorOf, type TextFile } from '#libs/text-files';
import { readAddressList } from './address-list.js';
import { readJsonList } from './json-list.js';
import type { ListEntry } from './list-entry.js';
import { readOpml } from './opml-list.js';
import { readTable } from './table-list.js';

/** Tells a list's format from its content, since its name says little. */
export function readList(file: TextFile): AsyncGenerator<ListEntry> {
  const start = file.head.replace(/^(\s*(#|\/\/).*\n)*\s*/, '');
  if (/^<(?!https?:)/i.test(start)) {
    if (/<(\w+:)?opml/i.test(start)) return readOpml(file);
    throw new Failure(
      'invalid_request',
      'This is a web page or XML other than OPML. Export the list as OPML, CSV or text.',
    );
  }
  if (looksLikeJson({ head: start })) return readJsonList(file);
  const separator = /^(\s*(youtube|bilibili)\s+\S+\s*\n){2}/i.test(start) ? undefined : separatorOf(file);
  return separator ? readTable(file, separator) : readAddressList(file);
}
