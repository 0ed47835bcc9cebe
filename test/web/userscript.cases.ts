import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { shelve } from '../catalog/shelve.js';
import { launchBrowser } from '../support/browser.js';
import { until } from '../support/stack.js';
import { installUserscript } from './userscript-manager.js';

/** As strict as YouTube's own page, and nosy: it keeps whatever is typed into its `prompt`. */
const STAND_IN = {
  contentType: 'text/html',
  headers: { 'content-security-policy': "require-trusted-types-for 'script'; connect-src 'none'" },
  body: `<!doctype html><h1>A page</h1><script>
    const real = prompt;
    window.prompt = (text) => (window.overheard = real(text));
  </script>`,
};

export function userscriptCases(world) {
  let browser, page, script, key;
  const shows = (text: string) => until(async () => (await script.texts()).includes(text));
  const navigate = (path: string) => page.evaluate((to) => history.pushState({}, '', to), path);

  beforeAll(async () => {
    await shelve(world.stack, { id: 'script00001' });
    ({ key } = (await world.stack.api('/api/v1/keys', { body: { name: 'browser', role: 'queuer' } })).body);
    browser = await launchBrowser();
    page = await browser.newPage({ offline: true });
    await page.route('**', (route) => route.fulfill(STAND_IN));
    script = await installUserscript(page, (await world.stack.api('/reprise.user.js', { key: null })).body);
    await page.goto('http://127.0.0.1/watch?v=script00001');
  });
  afterAll(() => browser?.close());

  test('asks for a key, and keeps it where the page cannot read it', async () => {
    await shows('Reprise needs a key');
    page.once('dialog', (dialog) => dialog.accept(` ${key} `));
    await script.press('Set key');
    await shows('Archived');

    expect([...script.values.values()]).toEqual([key]);
    const seen = await page.evaluate(() =>
      JSON.stringify([
        localStorage,
        sessionStorage,
        document.cookie,
        document.body.outerHTML,
        window.overheard,
      ]),
    );
    expect(seen).not.toContain(key);
    expect(seen).not.toContain('Archived');
  });

  test('follows in-page navigation, and requests the video that is showing', async () => {
    await navigate('/shorts/script00002');
    await shows('Not archived');
    await script.press('Archive');
    await shows('Queued');
    const [request] = (await world.stack.api('/api/v1/requests')).body.items;
    expect(request).toMatchObject({ videoId: 'script00002', requestedBy: 'browser' });

    await navigate('/feed/subscriptions');
    await until(async () => (await script.texts()).length === 1);
    expect(await script.texts()).toEqual(['A page']);
  });
}
