import { posix } from 'node:path';
import { foldPath } from '#libs/text';
import { readXml } from '../../../../test/support/xml.js';
import { toExported } from '../exported-video.js';
import { Names } from '../names.js';
import { siteLayout } from './site.layout.js';
import { sitemaps } from './sitemap.js';

const media = { kind: 'media', name: 'media.webm', size: 1, sha256: '0'.repeat(64) };
const videoOf = (id) =>
  toExported({
    site: 'web',
    id,
    title: id,
    description: '',
    channel: { key: id.length % 2 ? '../#?' : 'index.html', name: 'Channel' },
    archivedAt: '2025-01-01T00:00:00Z',
    sourceUrl: 'javascript:alert(1)',
    duration: 1,
    tags: [],
    chapters: [],
    versions: [{ files: [media] }],
  });

test('whatever the ids, no two files collide, and every link on every page leads to one', () => {
  const odd = ['..', 'a/b', 'A-B', 'CON', 'assets', 'Index.html', 'what?#%20', '歌'.repeat(200)];
  const videos = [...odd, ...Array.from({ length: 250 }, (_, at) => `v${at}`)].map(videoOf);
  const wanted = siteLayout({ title: 'Archive' })(videos, new Names());
  const paths = new Set(wanted.map(({ path }) => path));
  expect(new Set([...paths].map(foldPath)).size).toBe(wanted.length);
  expect([...paths].filter((path) => paths.has(posix.dirname(path)) || path.startsWith('..'))).toEqual([]);

  const targets = wanted
    .filter(({ path }) => path.endsWith('.html') && !path.endsWith('search.html'))
    .flatMap(({ path, render }) =>
      Array.from(render().matchAll(/(?:href|src|action)="(?!data:)([^"]+)"/g), ([, link]) =>
        posix.join(posix.dirname(path), decodeURIComponent(link.replace(/[?#].*/, ''))),
      ),
    );
  expect(targets.filter((target) => !paths.has(target))).toEqual([]);
  expect(targets).toContain('pages/3.html');
});

test('a sitemap of more than 50,000 pages is split', () => {
  const pages = Array.from({ length: 50_001 }, (_, at) => ({ path: `${at}/index.html` }));
  const [, second, index] = sitemaps(pages, 'https://example.org');
  const read = (file) => readXml(file.render());
  expect(read(index).sitemapindex.sitemap).toEqual(
    [1, 2].map((part) => ({ loc: `https://example.org/sitemap-${part}.xml` })),
  );
  expect(read(second).urlset.url).toEqual({ loc: 'https://example.org/50000/index.html' });
});
