import { expect, test } from '@jest/globals';
import { SAKURA } from './library.js';
import { button, expectText, field, goTo, link, type Site } from './site.js';

export function signInCases(site: Site) {
  test('the link signs in and leaves no key behind, and signing out closes the archive', async () => {
    const page = await site.visit(`/sign-in#key=${site.stack.adminKey}`, { key: null });
    await expectText(page.getByRole('main'), 'Recently archived');
    expect(page.url()).toBe(`${site.stack.url}/`);
    expect(await page.evaluate(() => document.cookie + JSON.stringify(localStorage))).toBe('{}');

    await button(page, 'Menu').click();
    await button(page, 'Sign out').click();
    await expectText(page.getByRole('main'), 'This archive is private');
  });

  test('a private page asks for a key, refuses a wrong one, and is shown until the right one is revoked', async () => {
    const { id, key } = await site.makeKey('viewer');
    const page = await site.visit(`/watch?v=${SAKURA.id}`, { key: null });
    const main = page.getByRole('main');

    await field(page, 'Key').fill('not-the-key');
    await page.keyboard.press('Enter');
    await expectText(page.getByRole('alert'), 'unknown, or has been revoked');
    await field(page, 'Key').fill(key);
    await page.keyboard.press('Enter');
    await expectText(main, SAKURA.title);
    for (const name of ['Admin', 'Add video']) expect(await link(page, name).count()).toBe(0);

    await goTo(page, '/admin/keys');
    await expectText(main, 'This page needs an admin key');
    await site.stack.api(`/api/v1/keys/${id}`, { method: 'DELETE' });
    // Not by its link, which is gone if a request that was still on its way has met the refusal.
    await goTo(page, '/channels');
    await expectText(main, 'This archive is private');
  });
}
