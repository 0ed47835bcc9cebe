import { expect, test } from '@jest/globals';
import { channelId, shelve } from '../catalog/shelve.js';
import { LANTERNS, SAKURA, SNOW, VANISHED } from './library.js';
import { finish, pauseAt, playing, read, startedAt, titleOn } from './player.js';
import { button, expectSoon, expectText, field, link, PHONE, type Site } from './site.js';

/** What happens when a page moves on by itself, and when a viewer comes back to one. */
export function movingOnCases(site: Site) {
  test.each([
    ['Delete', 'Delete', 'DELETE', ''],
    ['Report', 'Send report', 'POST', '/reports'],
  ])(
    '%s acts on the video that it was opened for, and once for a double click',
    async (opener, submit, method, rest) => {
      const page = await site.visit(`/watch?v=${SAKURA.id}`);
      const sent: string[] = [];
      await page.route('**/api/v1/videos/youtube/**', (route) => {
        if (route.request().method() !== method) return route.continue();
        sent.push(new URL(route.request().url()).pathname);
        return route.fulfill({ json: {} });
      });
      await page.getByRole('switch', { name: 'Autoplay' }).check();
      await playing(page);
      await pauseAt(page, 1);
      await button(page, opener).click();
      const dialog = page.getByRole('dialog');
      await dialog.getByRole('textbox').first().fill('typed before it moved on');
      await finish(page);
      await page.locator('video').evaluate((video) => void video.play());
      await expectSoon(() => page.locator('h1').innerText(), SNOW.title);

      await expectText(dialog, SAKURA.title);
      await button(dialog, submit).evaluate(({ form }) => [form.requestSubmit(), form.requestSubmit()]);
      await dialog.waitFor({ state: 'hidden' });
      expect(sent).toEqual([`/api/v1/videos/youtube/${SAKURA.id}${rest}`]);
    },
  );

  test("coming back to an address that names a time resumes, and Space pauses after a chapter's click", async () => {
    const { key } = await site.makeKey('viewer', 'Comes back');
    const page = await site.visit(`/watch?v=${LANTERNS.id}&t=5`, { key });
    await expectSoon(startedAt(page), 5);
    await button(page, '0:15 Night').click();
    await page.keyboard.press('Space');
    expect(await read(page, 'paused')).toBe(true);

    await pauseAt(page, 25);
    await link(page, 'Channels').click();
    await page.locator('video').waitFor({ state: 'detached' });
    await page.goBack();
    await expectSoon(startedAt(page), 25);
  });

  test('the radio passes over a file that fails, and repeats a station of one video', async () => {
    const page = await site.visit('/channels');
    await page.route(`**/media/youtube/${SAKURA.id}/**`, (route) => route.fulfill({ body: 'not a video' }));
    await page.goto(`/watch?v=${SAKURA.id}&radio=1&channel=${channelId(SAKURA.channel)}`);
    await expectSoon(titleOn(page), SNOW.title);

    await page.goto(`/radio?channel=${channelId(VANISHED.channel)}`);
    await playing(page);
    await finish(page);
    await page.waitForFunction(() => {
      const { currentTime, paused } = document.querySelector('video');
      return !paused && currentTime < 30;
    });
  });

  test('a list is as it was left, however long ago and after a reload too', async () => {
    const ids = Array.from({ length: 44 }, (_, n) => `filler${String(n).padStart(5, '0')}`);
    // Older than the library, which other tests look for at the top of their lists.
    const filler = { channel: 'Filler', archivedAt: '2024-01-01T00:00:00.000Z' };
    await shelve(site.stack, ...ids.map((id) => ({ id, ...filler })));
    const page = await site.visit('/channels', PHONE);
    await page.clock.install();
    await page.goto('/');
    const picks = page.getByRole('region', { name: 'Discover' }).locator('.card-title');
    await picks.first().waitFor();
    const discovered = await picks.allInnerTexts();

    await link(page, 'Videos').click();
    await field(page, 'Sort by').selectOption('Shortest');
    await button(page, 'Show more').click();
    const far = page.locator('.card-title').nth(42);
    await far.evaluate((card) => card.scrollIntoView({ block: 'center' }));
    const top = () => page.evaluate(() => Math.round(scrollY));
    const left = await top();
    expect(left).toBeGreaterThan(2_000);

    await far.click();
    await page.locator('video').waitFor();
    await page.clock.fastForward('07:00');
    await page.goBack();
    await expectSoon(top, left);
    await page.reload();
    await expectSoon(top, left);
    await page.goBack();
    await expectSoon(() => picks.allInnerTexts(), discovered);
  });
}
