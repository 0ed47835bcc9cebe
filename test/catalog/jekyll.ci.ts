// It needs Ruby, so `.ci/run` runs it and `npm test` does not.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeHTML } from 'entities';
import { startStack } from '../support/stack.js';
import { AWKWARD, shelve, vtt } from './shelve.js';

const TITLES = [
  AWKWARD,
  '2024-01-01',
  ':symbol',
  'no',
  '{% include missing %}',
  'a\u0085b\u2028c\u007f\u001b\ufffe',
];

const source = mkdtempSync(join(tmpdir(), 'reprise-jekyll-'));
const built = (path) => join(source, '_site', path);
let stack;

async function build(...options) {
  expect(await stack.cli(['export', 'jekyll', source, ...options])).toMatchObject({ code: 0 });
  execFileSync('jekyll', ['build', '--safe', '--strict_front_matter', '--baseurl', '/blog'], { cwd: source });
}

beforeAll(async () => {
  stack = await startStack({ only: ['catalog', 'web'] });
  await shelve(
    stack,
    { id: '_under', thumbnail: 'picture', subtitles: { en: vtt([0, '{{ hello }}']) } },
    ...TITLES.map((title, at) => ({ id: `text-${at}`, title, description: title })),
  );
  await build();
});
afterAll(async () => {
  await stack?.stop();
  rmSync(source, { recursive: true });
});

test.each(TITLES.map((title, at) => [title, at]))('Jekyll shows %j as it is', (title, at) => {
  const page = readFileSync(built(`videos/text-${at}/index.html`), 'utf8');
  const textOf = (pattern) => decodeHTML(pattern.exec(page)[1]);
  expect(textOf(/<h1>([^<]*)<\/h1>/)).toBe(title);
  expect(textOf(/<p class="description">([^<]*)<\/p>/)).toBe(title);
  expect(page).toContain(`<link rel="canonical" href="https://www.youtube.com/watch?v=text-${at}">`);
});

test('the media, poster and subtitles of a page are in the built site, under its base address', () => {
  const page = readFileSync(built('videos/v_under/index.html'), 'utf8');
  const paths = Array.from(page.matchAll(/(?:src|poster)="\/blog\/([^"]+)"/g), ([, path]) => path);
  expect(paths.map((path) => existsSync(built(path)))).toEqual([true, true, true]);
});

test('an address on a CDN is left whole', async () => {
  await build('--media-url', 'https://cdn.example');
  expect(readFileSync(built('videos/v_under/index.html'), 'utf8')).toContain(
    'src="https://cdn.example/videos/youtube/_under/v1/media.webm"',
  );
});
