import { expect, test } from '@jest/globals';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { channelId } from '../catalog/shelve.js';
import { LANTERNS, SAKURA } from './library.js';
import { button, expectSoon, goTo, PHONE, type Site } from './site.js';

const VIEWER_PAGES = [
  '/',
  `/watch?v=${LANTERNS.id}`,
  '/search?q=harbour&site=youtube',
  '/gone',
  '/channels',
  `/channels/youtube/${channelId(SAKURA.channel)}`,
  '/request',
  '/connect?site=youtube',
  '/mine',
  '/sign-in',
  '/admin/subscriptions/new',
];

/** What axe finds, and whether the page is wider than the screen. */
export async function faultsOf(page: Page, name: string) {
  await page.waitForFunction(() => document.querySelector('h1') && !document.querySelector('.loading'));
  const faults = await page.evaluate(async (width) => {
    document.querySelector('video')?.pause();
    const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
    const found = violations.map(({ id, impact, nodes }) => `${impact} ${id}: ${nodes[0].html}`);
    return document.documentElement.scrollWidth > width ? [...found, 'wider than the screen'] : found;
  }, page.viewportSize().width);
  return faults.map((fault) => `${name}: ${fault}`);
}

export function accessibilityCases(site: Site) {
  test.each([
    ['a desktop, in the light', { colorScheme: 'light' }],
    ['a phone, in the dark', { colorScheme: 'dark', ...PHONE }],
  ] as const)(
    'axe finds no fault on any page on %s',
    async (_, device) => {
      const page = await site.visit('/admin', device);
      const menu = page.getByRole('navigation', { name: 'Admin' });
      await menu.waitFor();
      const adminPages = await menu
        .getByRole('link')
        .evaluateAll((links) => links.map(({ pathname }) => pathname));
      await page.evaluate(axe.source);

      const faults = [];
      for (const path of [...adminPages, ...VIEWER_PAGES]) {
        await goTo(page, path);
        faults.push(...(await faultsOf(page, path)));
      }
      await goTo(page, '/admin/webhooks');
      await button(page, 'New webhook').click();
      faults.push(...(await faultsOf(page, 'a dialog')));
      expect(faults).toEqual([]);
    },
    400_000,
  );

  test('the keyboard skips to the content, and gets its place back from a dialog', async () => {
    const page = await site.visit('/admin/keys');
    const focused = () =>
      page.evaluate(
        () => document.activeElement.name || document.activeElement.id || document.activeElement.textContent,
      );
    await button(page, 'New key').waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expectSoon(focused, 'main');

    await button(page, 'New key').press('Enter');
    await expectSoon(focused, 'name');
    await page.keyboard.press('Escape');
    await expectSoon(focused, 'New key');
  });
}
