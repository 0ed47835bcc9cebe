import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { lookup } from 'mime-types';
import { describeInBrowser, launchBrowser } from '../support/browser.js';
import { AWKWARD } from './shelve.js';

/** Of the site that has been exported to `site` in this folder. */
export function browseExportedSite(scratch) {
  describeInBrowser('in a browser', () => {
    let browser;
    const server = createServer((request, response) => {
      const path = decodeURIComponent(new URL(request.url, 'http://host').pathname).replace(
        /^\/old\//,
        '/site/',
      );
      if (!path.startsWith('/site/') || !existsSync(join(scratch, path)))
        return void response.writeHead(404).end();
      response.setHeader('content-type', lookup(path)).end(readFileSync(join(scratch, path)));
    });
    beforeAll(async () => {
      browser = await launchBrowser();
      await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    });
    afterAll(async () => {
      await browser?.close();
      server.close();
    });

    test.each([
      ['from disk', () => pathToFileURL(join(scratch, 'site/index.html')).href],
      ['under a sub-path', () => `http://127.0.0.1:${server.address().port}/old/index.html`],
    ])('is searched, and plays with subtitles, %s', async (_, home) => {
      const page = await browser.newPage();
      const faults = [];
      page.on('pageerror', (error) => faults.push(error));
      page.on('response', (response) => response.status() >= 400 && faults.push(response.url()));
      await page.goto(home());
      await page.getByRole('searchbox').fill('sakura');
      await page.keyboard.press('Enter');
      await page.getByText('1 video found').waitFor();
      await page.getByText('サクラ歌枠').click();
      await page.waitForURL(/_playable/);
      await page.$eval('video', (video) => {
        video.textTracks[0].mode = 'showing';
        return video.play();
      });
      await page.waitForFunction(() => {
        const video = document.querySelector('video');
        return video.currentTime > 0 && video.textTracks[0].cues?.[0]?.text === 'こんにちは';
      });
      expect(await page.getAttribute('[rel=canonical]', 'href')).toBe(
        'https://www.youtube.com/watch?v=_playable',
      );

      await page.getByRole('link', { name: 'AC/DC' }).click();
      await page.getByText('<script>').click();
      expect(await page.textContent('article h1')).toBe(AWKWARD);
      expect(await page.textContent('.description')).toBe(AWKWARD);
      expect(faults).toEqual([]);
    });
  });
}
