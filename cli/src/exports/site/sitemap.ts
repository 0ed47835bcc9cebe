import { xmlDocument } from '#libs/text';
import { hrefOf, type Text } from '../layout.js';
import { PATHS } from './page.js';

const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';
/** The protocol's limit for one file. */
const MOST_ADDRESSES = 50_000;

/** Without `baseUrl` its addresses are relative, which crawlers do not take. */
export function sitemaps(pages: readonly { path: string }[], baseUrl = '.'): Text[] {
  const entriesOf = (files: readonly { path: string }[]) =>
    files.map(({ path }) => ({ loc: `${baseUrl}/${hrefOf(path)}` }));
  const listing = (path: string, from: number) => ({
    path,
    render: () =>
      xmlDocument({
        urlset: { '@xmlns': NAMESPACE, url: entriesOf(pages.slice(from, from + MOST_ADDRESSES)) },
      }),
  });
  if (pages.length <= MOST_ADDRESSES) return [listing(PATHS.sitemap, 0)];

  // A sitemap may list only what lies in its own folder or below, so the parts are at the top too.
  const parts = Array.from({ length: Math.ceil(pages.length / MOST_ADDRESSES) }, (_, at) =>
    listing(`sitemap-${at + 1}.xml`, at * MOST_ADDRESSES),
  );
  const render = () => xmlDocument({ sitemapindex: { '@xmlns': NAMESPACE, sitemap: entriesOf(parts) } });
  return [...parts, { path: PATHS.sitemap, render }];
}
