import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { LANTERNS, SAKURA, SNOW, VANISHED } from './library.js';
import { button, expectSoon, expectText, field, link, type Site } from './site.js';

const expectTitles = (page: Page, ...videos: { title: string }[]) =>
  expectSoon(
    () => page.locator('.card-title').allInnerTexts(),
    videos.map(({ title }) => title),
  );

async function search(page: Page, words: string) {
  await field(page, 'Search').fill(words);
  await page.keyboard.press('Enter');
}

export function browsingCases(site: Site) {
  test('the home page has its totals and rows, for under 200 kB of script', async () => {
    const { key } = await site.makeKey('viewer', 'A first visit');
    const page = await site.visit('/', { key });
    const cardsIn = (name: string) => () => page.getByRole('region', { name }).getByRole('listitem').count();
    await expectText(page.getByRole('main'), /videos\s+4\s+channels\s+2\s+hours\s+1\.4\s/);
    await expectSoon(cardsIn('Featured today'), 2);
    await expectSoon(cardsIn('Discover'), 4);
    await expectSoon(cardsIn('Recently archived'), 4);

    const sizes = await page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .filter(({ name }) => name.endsWith('.js'))
        .map((entry) => entry.encodedBodySize),
    );
    const bytes = sizes.reduce((sum, size) => sum + size, 0);
    expect(bytes).toBeGreaterThan(50_000);
    expect(bytes).toBeLessThan(200_000);
  });

  test('search finds other scripts, keeps its filters in the address, and opens a subtitle hit at its moment', async () => {
    const page = await site.visit('/channels');
    await link(page, 'Home').waitFor();
    await page.keyboard.press('/');
    await page.keyboard.type('sakura');
    await page.keyboard.press('Enter');
    await expectTitles(page, SAKURA);
    await search(page, '100%25');
    await expectTitles(page, SNOW);
    expect(await page.locator('mark').innerText()).toBe('100%25');

    await search(page, '音');
    await field(page, 'Sort by').selectOption('Oldest');
    await expectTitles(page, SNOW, SAKURA);
    await button(page, 'Filters').click();
    await field(page, 'Length').selectOption('Over an hour');
    await page.reload();
    await expectTitles(page, SNOW);
    await button(page, 'Clear').click();
    await field(page, 'Uploaded from').fill('2022-01-01');
    await expectTitles(page, SAKURA);
    await button(page, 'Clear').click();

    await search(page, 'harbour');
    await expectTitles(page, LANTERNS);
    await page.getByRole('link', { name: /0:22/ }).click();
    await expectSoon(
      () => page.locator('video').evaluate(({ played }) => played.length && Math.floor(played.start(0))),
      22,
    );
  });

  test("a channel's page lists and searches its videos, and the gone view has only what has gone", async () => {
    const page = await site.visit('/channels');
    await page.getByRole('link', { name: SAKURA.channel }).click();
    await expectTitles(page, SAKURA, SNOW);
    expect(await page.title()).toBe(`${SAKURA.channel} · Reprise`);
    await field(page, 'Search this channel').fill('雪');
    await expectTitles(page, SNOW);

    await link(page, 'Gone').click();
    await expectTitles(page, VANISHED);
  });
}
