import { createServer, request } from 'node:http';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { channelId } from '../catalog/shelve.js';
import { listening } from '../support/proxies.js';
import { LANTERNS, SAKURA } from './library.js';
import { playing } from './player.js';
import { button, expectSoon, expectText, goTo, link, type Site } from './site.js';

/** A page that asks for anything outside its `baseURL` fails its test, so these also hold each address to the sub-path. */
export function subPathCases(site: Site) {
  let web;
  let publicUrl: string;
  let strips = false;
  const proxy = createServer((incoming, response) => {
    const { url, method, headers } = incoming;
    const path = strips ? url.replace('/reprise', '') : url;
    const onward = request(web.url + path, { method, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    );
    incoming.pipe(onward.on('error', () => response.destroy()));
  });

  beforeAll(async () => {
    publicUrl = `http://${await listening(proxy)}/reprise`;
    web = await site.stack.run('web', { REPRISE_PUBLIC_URL: `${publicUrl}/` });
  });
  afterAll(() => proxy.close().closeAllConnections());

  test.each([
    ['passes the sub-path on', false, '/reprise'],
    ['takes the sub-path off', true, '/'],
  ])('signing in, watching and signing out work behind a proxy that %s', async (_, doesStrip, cookiePath) => {
    strips = doesStrip;
    const page = await site.visit(`sign-in#key=${site.stack.adminKey}`, {
      key: null,
      baseURL: `${publicUrl}/`,
    });
    await link(page, 'Channels').click();
    expect(await page.context().cookies()).toMatchObject([{ path: cookiePath }]);
    await page.goto(`channels/youtube/${channelId(SAKURA.channel)}`);
    await link(page, SAKURA.title).click();
    await playing(page);
    expect(page.url()).toBe(`${publicUrl}/watch?v=${SAKURA.id}&site=youtube`);

    await button(page, 'Menu').click();
    await button(page, 'Sign out').click();
    await expectText(page.getByRole('main'), 'This archive is private.');
  });

  test('no page links out of the sub-path', async () => {
    const page = await site.visit('admin', { baseURL: `${publicUrl}/` });
    const menu = page.getByRole('navigation', { name: 'Admin' }).getByRole('link');
    await menu.first().waitFor();
    const adminPages = await menu.evaluateAll((links) => links.map(({ pathname }) => pathname));
    const others = ['/', `/watch?v=${LANTERNS.id}`, '/search', '/channels', '/request', '/connect', '/mine'];
    const links: string[] = [];
    for (const path of [...adminPages, ...others.map((each) => `/reprise${each}`)]) {
      await goTo(page, path);
      await page.waitForFunction(() => document.querySelector('h1') && !document.querySelector('.loading'));
      links.push(...(await page.locator('a[href^="/"]').evaluateAll((all) => all.map(({ href }) => href))));
    }
    expect(links.filter((href) => !href.startsWith(`${publicUrl}/`))).toEqual([]);
    expect(links).toContain(`${publicUrl}/reprise.user.js`);
  });

  test('links and feeds lead to the sub-path, and the addresses without it keep working', async () => {
    const { body: feed } = await site.stack.api(`${publicUrl}/feeds/videos.atom`);
    const [media] = /http[^"]*\/media\/[^"]*/.exec(feed);
    expect(media).toContain(`${publicUrl}/media/`);
    expect((await site.stack.api(media)).status).toBe(200);
    expect((await site.stack.api(`${web.url}/reprise.user.js`)).body).toContain(`("${publicUrl}")`);

    const page = await site.visit(`/watch?v=${LANTERNS.id}`, { baseURL: web.url });
    await playing(page);
    await link(page, 'Channels').click();
    await expectSoon(async () => page.url(), `${web.url}/channels`);
  });
}
