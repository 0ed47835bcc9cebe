import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import yauzl from 'yauzl';
import { describeInBrowser } from '../support/browser.js';
import { clip } from '../support/clips.js';
import { until } from '../support/stack.js';
import { PHONE, Site } from '../ui/site.js';
import { untilClicksArrive } from './dragging.js';

const site = new Site();
const press = (within, name) => within.getByRole('button', { name, exact: true }).click();
const fileOf = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
const library = (path, options?) => site.stack.api(`/api/v1/songs/library${path}`, options);

async function expectNoFaults(page: Page) {
  await page.evaluate(axe.source);
  const faults = await page.evaluate(async (width) => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    return document.documentElement.scrollWidth > width ? [...found, 'wider than the screen'] : found;
  }, page.viewportSize().width);
  expect(faults).toEqual([]);
}

async function filesIn(zip: Buffer) {
  const archive = await promisify(yauzl.fromBuffer)(zip);
  const entries = [];
  await new Promise((resolve) => archive.on('entry', (entry) => entries.push(entry)).on('end', resolve));
  const read = async (entry) => buffer(await promisify(archive.openReadStream.bind(archive))(entry));
  return Object.fromEntries(
    await Promise.all(entries.map(async (entry) => [entry.fileName, await read(entry)])),
  );
}

describeInBrowser('a karaoke host with no terminal', () => {
  beforeAll(() => site.start());
  afterEach(() => site.leave());
  afterAll(() => site.stop());

  test('loads a wanted list, previews and starts it, and gets the songs as files', async () => {
    const file = await clip({ video: 'h264' });
    const channel = site.youtube.addChannel({ title: 'Sing: Along' });
    const titles = ['AC/DC - Thunder', '周杰倫《燈塔》KTV 伴奏', 'Mira Vale - Glass'];
    const [thunder] = titles.map((title) => site.youtube.addVideo({ channel, title, file }));
    const wanted =
      'list,artist,title\nFriday,AC/DC,Thunder\nFriday,周杰伦,灯塔\nFriday,Mira Vale,Glass\nFriday,Mira Vale,=Nowhere\nSunday,Mira Vale,Later';

    const page = await site.visit('/admin/wanted', PHONE);
    await page.getByRole('link', { name: 'New wanted list' }).tap();
    await page.getByLabel('Wanted list').setInputFiles(fileOf('wanted.csv', wanted));
    await page.getByLabel('Friday').check();
    await page.getByRole('textbox', { name: 'Channels' }).fill(channel.url);
    await page.getByLabel('Songs you own').setInputFiles(fileOf('owned.json', '[\n{"path": }]'));
    await press(page, 'Preview the plan');
    await page.getByText('The file owned.json cannot be read. The JSON breaks on line 2').waitFor();
    await expectNoFaults(page);

    await page.getByLabel('Songs you own').setInputFiles(fileOf('owned.txt', 'Mira Vale - Glass.mp4'));
    await press(page, 'Preview the plan');
    const rows = page.getByRole('table', { name: 'Songs' }).locator('tbody tr');
    await rows.first().waitFor();
    expect(await rows.locator('.badge').allInnerTexts()).toEqual([
      'Planned',
      'Planned',
      'Owned',
      'Not found',
    ]);
    expect((await site.get('/requests')).items).toEqual([]);
    await expectNoFaults(page);

    await press(page, 'Start the plan');
    const download = page.getByRole('link', { name: 'Download 2' });
    await download.waitFor();
    await page.setViewportSize({ width: 1280, height: 800 });
    await expectNoFaults(page);
    const saved = async (link) =>
      readFileSync(await (await Promise.all([page.waitForEvent('download'), link.click()]))[0].path());
    const files = await filesIn(await saved(download));
    expect(Object.keys(files)).toEqual([
      'Sing - Along/AC-DC - Thunder.mp4',
      'Sing - Along/周杰伦 - 灯塔.mp4',
    ]);
    const [version] = (await site.get(`/videos/youtube/${thunder.id}`)).versions;
    const digest = createHash('sha256').update(files['Sing - Along/AC-DC - Thunder.mp4']).digest('hex');
    expect(digest).toBe(version.files.find(({ kind }) => kind === 'media').sha256);

    await press(page, '1 song');
    expect(String(await saved(page.getByRole('link', { name: 'Download this list' })))).toContain(
      "Mira Vale,'=Nowhere",
    );
    await page.getByLabel('State').selectOption('fetched');
    await page.getByRole('link', { name: 'Thunder' }).waitFor();
    await expectNoFaults(page);
    await page.getByRole('link', { name: 'Thunder' }).click();
    await page.getByRole('heading', { name: 'AC/DC - Thunder' }).waitFor();
  });

  test('reorders by touch, decides for ticks on two pages as the cards show, and is told what undo undoes', async () => {
    const songs = Array.from({ length: 30 }, (_, at) => `Mira Vale - Song ${at + 1}`);
    const paths = songs.flatMap((song) => [`East/${song}.mp4`, `West/${song}.mp4`]);
    await library('', { method: 'PUT', body: paths.join('\n') });
    const skipped = async () => (await library('/downloads/skipSongs.json')).body.map(({ path }) => path);

    const page = await site.visit('/admin/review', PHONE);
    const card = (number) => page.getByRole('article', { name: `Mira Vale – Song ${number}`, exact: true });
    const handle = (place) => card(1).getByRole('button', { name: `Place ${place} of 2` });
    await card(1).evaluate((element) => element.scrollIntoView({ block: 'center' }));
    const [from, to] = [await handle(2).boundingBox(), await handle(1).boundingBox()];
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...ys) =>
      device.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: ys.map((y) => ({ x: from.x + 10, y: y + 10 })),
      });
    await touch('touchStart', from.y);
    for (const y of [(from.y + to.y) / 2, to.y]) await touch('touchMove', y);
    await page.getByText('At place 1.').waitFor({ state: 'attached' });
    await touch('touchEnd');
    await card(1).getByText('Not saved').waitFor();
    await untilClicksArrive(page);
    await expectNoFaults(page);

    await card(1).getByRole('checkbox', { name: 'Select' }).check();
    await press(page, 'Next page');
    await card(30).getByRole('checkbox', { name: 'Select' }).check();
    await press(page, 'Keep the best');
    await press(page.getByRole('dialog', { name: 'Keep the best: 2 songs' }), 'Keep the best');
    await until(async () => (await skipped()).length > 0);
    expect(await skipped()).toEqual([paths[0], paths[59]]);

    await card(30).getByText('Decided').waitFor();
    await card(29).getByRole('button', { name: 'Keep the first' }).dblclick();
    const undo = page.getByRole('button', { name: 'Undo: Kept the best of Mira Vale - Song 29' });
    await undo.scrollIntoViewIfNeeded();
    await expectNoFaults(page);
    await press(page, 'Keep the best');
    await press(page.getByRole('dialog', { name: 'Keep the best: 27 songs' }), 'Back');
    await undo.dblclick();
    await page.getByRole('button', { name: 'Undo: Kept the best of 2 songs' }).waitFor();
    expect((await library('/history')).body.items.map(({ undone }) => undone)).toEqual([true, false]);
  });
});
