import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { WARNINGS } from './warnings.js';

/** The names that open the rows of a page's tables. */
function rowsOf(page: string): string[] {
  return readFileSync(`docs/${page}`, 'utf8').match(/(?<=^\| `)\w+(?=` +\|)/gm) ?? [];
}

test('the page on warnings has a row for each code, and for nothing else', () => {
  expect(rowsOf('warnings.md').toSorted()).toEqual(Object.keys(WARNINGS).toSorted());
});

test('no other page keeps a table of them', () => {
  // One alone may be something else of that name: `low_quality` is also why a request waits.
  const listing = readdirSync('docs')
    .filter((page) => page.endsWith('.md'))
    .filter((page) => rowsOf(page).filter((name) => name in WARNINGS).length > 1);
  expect(listing).toEqual(['warnings.md']);
});
