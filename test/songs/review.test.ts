import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect, test } from '@jest/globals';
import { describeInBrowser, launchBrowser } from '../support/browser.js';
import { clip } from '../support/clips.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { untilClicksArrive } from './dragging.js';

const folder = mkdtempSync(join(tmpdir(), 'reprise-review-'));
const [EAST, WEST, MP3] = ['z://East\\Moons.mp4', 'z://West\\Moons.mp4', 'z://MP3\\Moons.mp3'];
const [LINKED, CLIMBING, ELSEWHERE] = [
  'z://East\\link.mp4',
  'z://..\\outside.mp4',
  join(folder, 'outside.mp4'),
];
const MARKUP = '<img src=x onerror=alert(1)>';
const song = (title, ...paths) => paths.map((path) => ({ artist: 'Dolly Parton', title, path }));
const LIBRARY = [
  ...song('Paper Moons', EAST, WEST, MP3),
  ...song(MARKUP, 'z://CDG\\a.cdg', 'z://CDG\\a.mp3', 'z://MP3\\a.mp3'),
  ...song('=Northbound', 'z://MP3\\b.mp3'),
  ...[LINKED, CLIMBING, ELSEWHERE].flatMap((path, at) => song(`Number ${at}`, path)),
];

let stack: Stack;
const library = (path = '', options?) => stack.api(`/api/v1/songs/library${path}`, options);
const skipped = async () => (await library('/downloads/skipSongs.json')).body.map(({ path }) => path);
const groups = async (query = '') => (await library(`/groups?${query}`)).body.items;
const preview = (path, options?) => library(`/preview?${new URLSearchParams({ path }).toString()}`, options);

beforeAll(async () => {
  mkdirSync(join(folder, 'songs/East'), { recursive: true });
  for (const name of ['songs/East/Moons.mp4', 'songs/East/unlisted.mp4', 'outside.mp4'])
    copyFileSync(await clip({ container: 'mp4' }), join(folder, name));
  symlinkSync(ELSEWHERE, join(folder, 'songs/East/link.mp4'));
  writeFileSync(join(folder, 'allSongs.json'), JSON.stringify(LIBRARY));
  stack = await startStack({
    only: ['web', 'catalog'],
    env: { REPRISE_SONG_FOLDERS: `z://=${join(folder, 'songs')}` },
  });
});
beforeEach(async () => {
  await stack.sql('TRUNCATE web.song_library, web.song_review_steps');
  await library('', { method: 'PUT', body: LIBRARY });
});
afterAll(async () => {
  await stack?.stop();
  rmSync(folder, { recursive: true });
});

test('groups are filtered and searched, and a channel order settles the choice between MP4s', async () => {
  expect((await library()).body.counts).toMatchObject({
    files: 10,
    groups: 2,
    toReview: 1,
    skippedFiles: 2,
    mp3Only: 1,
  });
  for (const query of ['status=review', 'q=moons+PARTON', 'channel=West', 'type=MP4']) {
    expect((await groups(query)).map(({ copies }) => copies[0].title)).toEqual(['Paper Moons']);
  }
  await library('/rules', { method: 'PUT', body: { channels: ['West'] } });
  expect(await skipped()).toEqual([EAST, MP3, 'z://MP3\\a.mp3']);
  expect((await library('/downloads/mp3-only.csv')).body).toContain(
    "Dolly Parton,'=Northbound,MP3,z://MP3\\b.mp3",
  );
});

test('decisions can be undone and reset, outlast a new load, and are honoured by the command', async () => {
  const [{ id }] = await groups('status=review');
  const decide = (body) => library(`/groups/${id}`, { method: 'PUT', body });
  expect((await decide({ keep: [WEST], skip: [EAST] })).status).toBe(400);
  await decide({ keep: [MP3], skip: [WEST, EAST] });
  await library('/decisions', { body: { action: 'keep_all', groups: { status: 'automatic' } } });
  expect(await skipped()).toEqual([EAST, WEST]);

  await library('/decisions', { method: 'DELETE' });
  expect(await skipped()).toEqual([MP3, 'z://MP3\\a.mp3']);
  await library('/undo', { method: 'POST' });
  await library('', { method: 'PUT', body: LIBRARY });
  expect(await skipped()).toEqual([EAST, WEST]);
  expect((await library('/history')).body.items.map(({ undone }) => undone)).toEqual([true, false, false]);

  await library('/decisions', { body: { action: 'forget', groups: { q: 'moons' } } });
  await library('/rules', { method: 'PUT', body: { channels: ['West'], keep: 2 } });
  expect(await skipped()).toEqual([MP3]);
  writeFileSync(join(folder, 'decisions.json'), (await library('/downloads/decisions.json')).bytes);
  await stack.cli(
    ['songs', 'dedupe', 'allSongs.json', '--decisions', 'decisions.json', '--out', 'skip.json'],
    {},
    { cwd: folder },
  );
  expect(readFileSync(join(folder, 'skip.json'))).toEqual((await library('/downloads/skipSongs.json')).bytes);
});

test('a sweep over the whole library spares what a person decided, and the rest remain', async () => {
  await library('/decisions', { body: { action: 'keep_all', groups: { q: 'moons' } } });
  await library('/decisions', { body: { action: 'keep_best', groups: {} } });
  expect(await skipped()).toEqual(['z://MP3\\a.mp3']);
  expect((await library('/remaining?q=moons')).body.total).toBe(3);
  expect((await library('/downloads/remaining.csv')).body).not.toContain('z://MP3\\a.mp3');
});

test('a bulk action goes by an unsaved order, counts what it changes, and is one step if sent twice', async () => {
  const [{ id }] = await groups('status=review');
  const body = { action: 'keep_best', groups: [id], drafts: { [id]: { keep: [MP3], skip: [WEST, EAST] } } };
  await Promise.all([library('/decisions', { body }), library('/decisions', { body })]);
  expect(await skipped()).toEqual([EAST, WEST, 'z://MP3\\a.mp3']);
  expect((await library('/groups')).body).toMatchObject({ total: 2, reach: { keep_best: 1, forget: 1 } });
  expect((await library('/downloads/mp3-only.csv')).body).toContain(MP3);

  const { lastStep } = (await library()).body;
  expect(lastStep.summary).toBe('Kept the best of Dolly Parton - Paper Moons');
  expect((await library('/history')).body.total).toBe(1);
  await library('/decisions', { body: { action: 'keep_all', groups: {} } });
  expect((await library('/undo', { body: { step: lastStep.id } })).status).toBe(409);
});

test('a decision whose kept file has left is open to review again', async () => {
  const [{ id }] = await groups('status=review');
  await library(`/groups/${id}`, { method: 'PUT', body: { keep: [EAST], skip: [WEST, MP3] } });
  await library('', { method: 'PUT', body: LIBRARY.filter(({ path }) => path !== EAST) });
  expect(await groups('q=moons')).toMatchObject([{ status: 'review' }]);
  expect((await library()).body.counts).toMatchObject({ toReview: 1, decided: 0 });
  expect(await skipped()).toEqual(['z://MP3\\a.mp3']);
});

test('a broken list is refused with its line, and the library stays', async () => {
  const { status, body } = await library('', { method: 'PUT', body: '[\n{"path": }]' });
  expect([status, body.detail]).toEqual([400, 'The JSON breaks on line 2: value expected.']);
  expect((await library()).body.counts.files).toBe(10);
});

test('only listed files inside the configured folders are played, and only to an admin', async () => {
  const part = await preview(EAST, { headers: { range: 'bytes=4-7' } });
  expect([part.status, part.headers.get('content-type'), part.body]).toEqual([206, 'video/mp4', 'ftyp']);
  const others = [LINKED, CLIMBING, ELSEWHERE, 'z://East\\unlisted.mp4', WEST];
  expect(await Promise.all(others.map(async (path) => (await preview(path)).status))).toEqual([
    403, 403, 403, 404, 404,
  ]);
  expect((await preview(EAST, { key: null })).status).toBe(401);
});

describeInBrowser('the review in the site', () => {
  test('loads a library, plays a copy, and reorders by keyboard and by dragging', async () => {
    await stack.sql('TRUNCATE web.song_library');
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ baseURL: stack.url, viewport: { width: 1280, height: 1100 } });
      await page.request.post('/api/v1/session', { data: { key: stack.adminKey } });
      await page.goto('/admin/review');
      await page.getByRole('button', { name: 'Load a library' }).click();
      await page.getByLabel('List of files').setInputFiles(join(folder, 'allSongs.json'));
      await page.getByRole('button', { name: 'Load', exact: true }).click();
      await page.getByRole('heading', { name: MARKUP }).waitFor();

      const group = page.getByRole('article', { name: 'Paper Moons' });
      const copy = (path) => group.getByRole('listitem').filter({ hasText: path });
      await copy(EAST).getByRole('button', { name: 'Preview' }).click();
      await page.waitForFunction(() => document.querySelector('video')?.currentTime > 0);
      await page.keyboard.press('Escape');

      const save = async (expected) => {
        await group.getByRole('button', { name: 'Save' }).click();
        await group.getByText('Decided').waitFor();
        expect(await skipped()).toEqual([...expected, 'z://MP3\\a.mp3']);
      };
      await copy(EAST).getByRole('button', { name: 'Place 1 of 3' }).press('ArrowDown');
      await page.keyboard.press('ArrowDown');
      await save([EAST, MP3]);
      expect((await groups('status=decided'))[0].copies.map(({ path }) => path)).toEqual([WEST, MP3, EAST]);

      const target = await copy(WEST).boundingBox();
      await copy(MP3).hover();
      await page.mouse.down();
      await page.mouse.move(target.x + target.width / 2, target.y + target.height / 2, { steps: 5 });
      await page.getByText('At place 1.').waitFor({ state: 'attached' });
      await page.mouse.up();
      await group.getByText('Not saved').waitFor();
      await untilClicksArrive(page);
      await save([EAST, WEST]);

      await page.getByRole('button', { name: 'Undo' }).click();
      await until(async () => (await skipped()).includes(MP3));
    } finally {
      await browser.close();
    }
  });
});
