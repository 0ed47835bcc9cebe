import { expect, test } from '@jest/globals';
import { SNOW } from './library.js';
import { button, expectSoon, expectText, field, link, type Site } from './site.js';

export function adminCases(site: Site) {
  test('a key is shown once and works until it is revoked, and the audit log tells of it', async () => {
    const page = await site.visit('/admin/keys');
    const dialog = page.getByRole('dialog');
    await button(page, 'New key').click();
    await field(page, 'Name').fill('Television');
    await button(page, 'Make key').click();
    const key = await dialog.locator('code').first().innerText();
    const status = async () => (await site.stack.api('/api/v1/totals', { key })).status;
    expect(await status()).toBe(200);
    await button(page, 'Done').click();
    await expectSoon(() => page.content(), expect.not.stringContaining(key));

    await button(page.getByRole('row', { name: 'Television' }), 'Revoke').click();
    await button(dialog, 'Revoke').click();
    await expectSoon(status, 401);
    await link(page, 'Audit log').click();
    await expectText(page.getByRole('table', { name: 'Audit log' }), /Revoked the \w+ key '/);
  });

  test('a video is tagged, hidden, deleted and restored, and a tag is renamed', async () => {
    const page = await site.visit('/admin/videos?view=unsubscribed');
    const expectVideo = (facts: object) =>
      expectSoon(() => site.get(`/videos/youtube/${SNOW.id}`), expect.objectContaining(facts));
    await button(page, `Tag ${SNOW.title}`).click();
    await page.getByRole('textbox', { name: 'Tags' }).fill('冬、night');
    await button(page, 'Save tags').click();
    await button(page, `Hide ${SNOW.title}`).click();
    await expectVideo({ tags: expect.arrayContaining(['冬', 'night']), visibility: 'hidden' });

    await link(page, 'Tags').click();
    await button(page, 'Rename night').click();
    await field(page, 'New name').fill('冬');
    await button(page, 'Rename').click();
    await expectVideo({ tags: ['冬'] });

    await page.goto('/admin/videos?view=hidden');
    await button(page, `Delete ${SNOW.title}`).click();
    await field(page, 'Reason').fill('A duplicate');
    await button(page, 'Delete').click();
    await expectText(page.getByRole('main'), 'No videos are hidden');
    await link(page, 'Trash').click();
    await expectText(page.getByRole('table'), 'A duplicate');
    await button(page, 'Restore').click();
    await expectVideo({ visibility: 'hidden', deletion: null });
  });

  test('the drip is set, a webhook is tried, and the archive is verified and charted', async () => {
    const page = await site.visit('/admin/drip');
    const main = page.getByRole('main');
    await field(page, 'Interval, in seconds').fill('600');
    await field(page, 'Bandwidth, in MB/s').fill('2.5');
    await button(page, 'Save').click();
    await expectSoon(
      () => site.get('/drip'),
      expect.objectContaining({ intervalSeconds: 600, bytesPerSecond: 2.5e6, dailyCap: null }),
    );

    await link(page, 'Webhooks').click();
    await button(page, 'New webhook').click();
    await field(page, 'Address').fill(`${site.youtube.base}/no-such-hook`);
    await field(page, 'Name').fill('Alerts');
    await button(page, 'Add webhook').click();
    await button(page, 'Done').click();
    await button(page, 'Test Alerts').click();
    await expectText(page.locator('.toast'), /not delivered.*404/);

    await link(page, 'Upkeep').click();
    await button(page, 'Verify').click();
    await expectText(main, 'All is whole');
    await link(page, 'Overview').click();
    const total = (await site.get('/days?days=30&visibility=any')).items.reduce(
      (sum, { videos }) => sum + videos,
      0,
    );
    await expectText(main, new RegExp(`Videos archived\\s+${total}\\s`));
  });
}
