import { type Html, html } from '#libs/text';

export const PATHS = {
  home: 'index.html',
  channels: 'channels/index.html',
  search: 'search.html',
  sitemap: 'sitemap.xml',
  style: 'assets/style.css',
  watchScript: 'assets/watch.js',
  searchScript: 'assets/search.js',
  searchIndex: 'assets/search-index.js',
};

/** Every link is relative and names its file, so the site works wherever it lies. `root` leads to its top. */
export interface Page {
  readonly path: string;
  readonly title: string;
  readonly video?: string;
  readonly head?: Html;
  readonly main: (root: string) => Html;
}

export function renderPage({ path, title, head, main }: Page, siteTitle: string): string {
  const root = '../'.repeat(path.split('/').length - 1) || './';
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title} · ${siteTitle}</title>
        <link rel="icon" href="data:," />
        <link rel="stylesheet" href="${root}${PATHS.style}" />
        ${head}
      </head>
      <body>
        <header>
          <a class="name" href="${root}${PATHS.home}">${siteTitle}</a>
          <a href="${root}${PATHS.channels}">Channels</a>
          <form role="search" action="${root}${PATHS.search}">
            <input type="search" name="q" placeholder="Search" aria-label="Search" />
          </form>
        </header>
        <main>${main(root)}</main>
      </body>
    </html>`.markup;
}
