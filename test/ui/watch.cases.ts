import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { expect, test } from '@jest/globals';
import type { Page } from 'playwright-core';
import { until } from '../support/until.js';
import { LANTERNS, MARKUP, SAKURA, SNOW, VANISHED } from './library.js';
import { finish, playing, read, startedAt } from './player.js';
import { button, expectSoon, expectText, field, goTo, link, type Site } from './site.js';

const WATCH = `/watch?v=${LANTERNS.id}`;

const expectAt = (page: Page, second: number) =>
  expectSoon(
    () => page.locator('video').evaluate(({ seeking, currentTime }) => !seeking && Math.round(currentTime)),
    second,
  );

export function watchCases(site: Site) {
  test('a video plays, and seeks by its bar, the keyboard, a chapter, its description and its transcript', async () => {
    const page = await site.visit(WATCH);
    await playing(page);
    await page.keyboard.press('k');
    expect(await read(page, 'paused')).toBe(true);

    const { width } = await field(page, 'Seek').boundingBox();
    await field(page, 'Seek').click({ position: { x: width * 0.75, y: 10 } });
    await expectAt(page, 30);
    for (const [key, second] of [
      ['ArrowLeft', 25],
      ['j', 15],
      ['l', 25],
      ['2', 8],
    ] as const) {
      await page.keyboard.press(key);
      await expectAt(page, second);
    }

    for (const [name, second] of [
      ['0:15 Night', 15],
      ['0:30', 30],
    ] as const) {
      const soughtTo = page
        .locator('video')
        .evaluate(
          (video) =>
            new Promise((resolve) => video.addEventListener('seeking', () => resolve(video.currentTime))),
        );
      await button(page, name).click();
      expect(Math.floor(await soughtTo)).toBe(second);
    }
    await button(page, 'Transcript').click();
    await button(page, '0:22 The harbour is quiet').click();
    await expectText(page.locator('.cues [aria-current=true]'), 'The harbour is quiet');
  });

  test('speed, sound, subtitles and the position are as they were left, unless the address names a time', async () => {
    const page = await site.visit(WATCH);
    const subtitle = () =>
      page
        .locator('video')
        .evaluate(
          ({ textTracks }) => [...textTracks].find(({ mode }) => mode === 'showing')?.cues?.[0]?.text,
        );
    await playing(page);
    for (const key of ['k', 'm', '<', '5', 'c']) await page.keyboard.press(key);
    await expectSoon(subtitle, 'Good evening');
    await field(page, 'Subtitles').selectOption('Japanese');
    await expectSoon(
      async () => (await site.get(`/me/marks?video=youtube/${LANTERNS.id}`)).items[0]?.position,
      20,
    );

    await page.reload();
    await expectSoon(startedAt(page), 20);
    await expectSoon(subtitle, '港は静かだ');
    expect([await read(page, 'playbackRate'), await read(page, 'muted')]).toEqual([0.75, true]);

    await page.goto(`${WATCH}&t=0m9s`);
    await expectSoon(startedAt(page), 9);
  });

  test("a video's words stay text, its download matches its checksum, and a report reaches the admin", async () => {
    const page = await site.visit(WATCH);
    const description = page.getByRole('region', { name: 'Description' });
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(LANTERNS.title);
    await expectText(description, MARKUP);
    expect(await description.getByRole('link').evaluateAll((links) => links.map(({ href }) => href))).toEqual(
      ['https://example.org/scores'],
    );
    await expectText(
      page.getByRole('region', { name: 'Archive record' }),
      `youtube.com/watch?v=${LANTERNS.id}`,
    );

    const [download] = await Promise.all([page.waitForEvent('download'), link(page, 'Download').click()]);
    const checksum = createHash('sha256')
      .update(await readFile(await download.path()))
      .digest('hex');
    await expectText(page.getByRole('region', { name: 'Versions and files' }), checksum);

    await button(page, 'Report').click();
    await field(page, 'Details').pressSequentially('muffled');
    await button(page, 'Send report').click();
    await page.getByText('The admins have your report').waitFor();
    expect(await read(page, 'muted')).toBe(false);
    await goTo(page, '/admin/reports');
    await expectText(page.getByRole('main'), 'muffled');
  });

  test('autoplay goes on within the channel, and the radio visits every video before it repeats one', async () => {
    const page = await site.visit(`/watch?v=${SAKURA.id}`);
    const title = () => page.getByRole('heading', { level: 1 }).innerText();
    await page.getByRole('switch', { name: 'Autoplay' }).check();
    await button(page, 'Next video').waitFor();
    await playing(page);
    await finish(page);
    await expectSoon(title, SNOW.title);

    await link(page, 'Radio').click();
    await link(page, 'Leave the radio').waitFor();
    const heard = [await title()];
    while (heard.length < 5) {
      await button(page, 'Next video').waitFor();
      await playing(page);
      await finish(page);
      await until(async () => (await title()) !== heard.at(-1));
      heard.push(await title());
    }
    expect(new Set(heard.slice(0, 4))).toEqual(
      new Set([LANTERNS, SAKURA, SNOW, VANISHED].map((video) => video.title)),
    );
  });

  test('a video that is not archived can be asked for from its page', async () => {
    const page = await site.visit('/watch?v=notarchived');
    await link(page, 'Ask for it').click();
    expect(await field(page, 'Video address').inputValue()).toBe(
      'https://www.youtube.com/watch?v=notarchived',
    );
  });
}
