import { test } from '@jest/globals';
import { button, expectSoon, expectText, goTo, type Site } from './site.js';

/** A page, the route of its list, and what it says when the archive has nothing for it. */
const LISTS: [string, string, string | RegExp][] = [
  ['/', '/totals', 'Nothing is archived yet'],
  ['/search?q=x', '/videos', 'No videos match'],
  ['/gone', '/videos', 'Nothing has gone'],
  ['/channels', '/channels', 'No channels yet'],
  ['/radio', '/videos/discover', 'There is nothing to play yet'],
  ['/request', '/requests', 'Nothing has been asked for yet'],
  ['/workers', '/workers', /\d+ of \d+ online/],

  ['/admin/queue', '/requests', 'No queued requests'],
  ['/admin/subscriptions', '/subscriptions', 'No subscriptions yet'],
  ['/admin/drip', '/drip', 'All sites are quiet'],
  ['/admin/cookies', '/cookies', 'No cookies are held'],
  ['/admin/videos?view=unsubscribed', '/videos/unsubscribed', 'Every video belongs to a subscription'],
  ['/admin/tags', '/tags', 'No tags yet'],
  ['/admin/reports', '/reports', 'No open reports'],
  ['/admin/trash', '/trash', 'The trash is empty'],
  ['/admin/keys', '/keys', 'No keys yet'],
  ['/admin/webhooks', '/webhooks', 'No webhooks yet'],
  ['/admin/dead-letters', '/dead-letters', 'No dead letters'],
  ['/admin/audit', '/audit', 'Nothing has been changed yet'],
  // Last, as it fetches what other pages would then have at hand.
  ['/admin', '/days', 'The charts begin with the first video'],
];

export function listStateCases(site: Site) {
  test('every list shows that it is loading, that it failed and why, and that it is empty', async () => {
    const page = await site.visit('/connect');
    const main = page.getByRole('main');
    // The workers' stream would fill the list whatever became of its route.
    await page.route('**/workers/events', (route) => route.abort());

    for (const [path, apiRoute, whenEmpty] of LISTS) {
      let fail = () => {};
      const failing = new Promise<void>((resolve) => (fail = resolve));
      let isDown = true;
      const isItsRoute = ({ pathname }: URL) => pathname === `/api/v1${apiRoute}`;
      await page.route(isItsRoute, async (route) => {
        await failing;
        await (isDown
          ? route.fulfill({ status: 429, json: { detail: `No answer for ${path}.` } })
          : route.continue());
      });

      await Promise.all([
        page.waitForRequest((request) => isItsRoute(new URL(request.url()))),
        goTo(page, path),
      ]);
      await main.getByRole('status', { name: 'Loading' }).first().waitFor();
      fail();
      await expectText(main, `No answer for ${path}.`);

      isDown = false;
      // A list that asks again by itself may take its button away first.
      await button(main, 'Try again').evaluateAll((buttons) => buttons.forEach((each) => each.click()));
      await expectText(main, whenEmpty);
      await expectSoon(() => main.getByRole('alert').count(), 0);
      await page.unroute(isItsRoute);
    }
  }, 300_000);
}
