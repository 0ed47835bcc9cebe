import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { channelId } from '../catalog/shelve.js';
import { LANTERNS, SAKURA, SNOW } from './library.js';
import { finish, pauseAt, playing, startedAt } from './player.js';
import { button, expectSoon, expectText, field, goTo, link, PHONE, type Site } from './site.js';

const shelf = (page: Page) => page.getByRole('region', { name: 'Continue watching' });
const CHANNEL = `/channels/youtube/${channelId(SAKURA.channel)}`;

export function peopleCases(site: Site) {
  test('a place, a favourite and a watched mark follow from phone to desk, until they are cleared', async () => {
    const { key } = await site.makeKey('viewer', 'Two devices');
    const marked = (list: string) => async () =>
      (await site.stack.api(`/api/v1/me/videos?list=${list}`, { key })).body.items.map(
        ({ position }) => position,
      );
    const phone = await site.visit(`/watch?v=${SAKURA.id}`, { key, ...PHONE });
    await playing(phone);
    await button(phone, 'Favourite').click();
    await pauseAt(phone, 17);
    await expectSoon(marked('favourites'), [17]);

    const desk = await site.visit('/', { key });
    await link(shelf(desk), SAKURA.title).click();
    await expectSoon(startedAt(desk), 17);
    await finish(desk);
    await expectSoon(() => button(desk, 'Watched').getAttribute('aria-pressed'), 'true');
    await goTo(desk, CHANNEL);
    await expectText(desk.getByRole('listitem').filter({ hasText: SAKURA.title }), /Watched\s+Favourite/);
    await button(desk, 'Filters').click();
    await field(desk, 'Watched').selectOption('Unwatched');
    await expectSoon(() => desk.locator('.card-title').allInnerTexts(), [SNOW.title]);

    await goTo(desk, '/mine?list=favourites');
    await link(desk, SAKURA.title).waitFor();
    await button(desk, 'Clear all').click();
    await button(desk, 'Clear').click();
    await expectText(desk.getByRole('main'), 'No favourites yet');
    expect(await marked('watched')()).toEqual([]);
    expect(await phone.evaluate(() => localStorage['reprise.positions'])).toBeUndefined();
  });

  test("a visitor who is not signed in keeps the browser's places", async () => {
    const { url } = await site.stack.run('web', { REPRISE_PUBLIC: 'true' });
    const page = await site.visit(`/watch?v=${LANTERNS.id}`, { key: null, baseURL: url });
    await playing(page);
    expect(await button(page, 'Favourite').count()).toBe(0);
    await pauseAt(page, 21);
    await page.goto('/');
    await link(shelf(page), LANTERNS.title).click();
    await expectSoon(startedAt(page), 21);
    await link(page, 'Home').click();
    await button(page, `Forget your place in ${LANTERNS.title}`).click();
    await shelf(page).waitFor({ state: 'detached' });
  });

  test("a filtered list's feed holds those videos, under a key that is made there", async () => {
    const { key } = await site.makeKey('viewer', 'Reads feeds');
    const page = await site.visit(`${CHANNEL}?length=hours`, { key });
    await link(page, 'Feeds of these videos').click();
    await expectText(
      page.getByRole('region', { name: 'Feeds' }),
      new RegExp(`${SAKURA.channel}[^]*1 video so far`),
    );
    await button(page, 'New feed key').click();
    await field(page, 'Name').fill('Reader');
    await button(page, 'Make key').click();
    const address = await page.getByRole('dialog').locator('code').first().innerText();
    const feed = () => site.stack.api(address, { key: null });
    expect((await feed()).body.match(/urn:reprise:video:[\w:]+/g)).toEqual([
      `urn:reprise:video:youtube:${SNOW.id}`,
    ]);

    await button(page, 'Done').click();
    await button(page.getByRole('row', { name: 'Reader' }), 'Revoke').click();
    await button(page.getByRole('dialog'), 'Revoke').click();
    await expectSoon(async () => (await feed()).status, 401);
  });
}
