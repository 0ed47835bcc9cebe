import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from '@jest/globals';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { chatLine } from '../../bench/live/chat-lines.js';
import { shelve } from '../catalog/shelve.js';
import { clip } from '../support/clips.js';
import { faultsOf } from './accessibility.cases.js';
import { pauseAt, playing, read, startedAt, titleOn } from './player.js';
import { button, expectSoon, expectText, field, goTo, link, PHONE, type Site } from './site.js';

const MARKUP = '<img src="https://elsewhere.example/x.png" onerror="alert(1)">';
const CHAT = [
  ...Array.from({ length: 119 }, (_, at) =>
    chatLine({ seconds: at + 0.5, text: `line ${at}.`, author: `fan${at % 7}` }),
  ),
  ...Array.from({ length: 9 }, (_, at) => chatLine({ seconds: 80.1, text: '888', id: `clap${at}` })),
  chatLine({ seconds: 44, text: 'Bravo', amount: '¥500', author: 'patron' }),
  chatLine({ seconds: 43, text: MARKUP, author: MARKUP }),
];
const COMMENTS = [
  {
    id: 'a',
    parent: 'root',
    author: '@one',
    like_count: 4,
    text: '0:20 Paper Boat / 灯台守\n1:10 Night Pier / The Gulls',
  },
  { id: 'a.1', parent: 'a', author: '@two', text: MARKUP },
];
const WATCH = '/watch?v=chatty';

const lastLine = (page: Page) => () => page.getByRole('log').getByRole('listitem').last().innerText();

/** Chat, comments and songs. */
export function chatCases(site: Site) {
  beforeAll(async () => {
    await shelve(site.stack, {
      id: 'chatty',
      title: 'A stream with a chat',
      channel: 'Streamer',
      duration: 120,
      media: readFileSync(await clip({ seconds: 120, fps: 2 })),
      files: { chat: CHAT.join(''), comments: JSON.stringify(COMMENTS) },
    });
  });

  test.each([
    ['a desktop', { colorScheme: 'light' }],
    ['a phone', { colorScheme: 'dark', ...PHONE }],
  ] as const)('the chat keeps step with the player on %s, and axe finds no fault', async (_, device) => {
    const page = await site.visit(WATCH, device);
    await playing(page);
    for (const second of [100, 30, 45]) {
      await pauseAt(page, second);
      await expectSoon(lastLine(page), expect.stringContaining(`line ${second - 1}.`));
    }
    const chat = page.getByRole('region', { name: 'Chat replay' });
    await expectText(chat, /patron\s+¥500\s+Bravo/);
    await expectText(chat, MARKUP);
    const { y, height } = await page.getByRole('log').boundingBox();
    expect(y + height).toBeLessThan(page.viewportSize().height);

    await page.evaluate(axe.source);
    const faults = await faultsOf(page, WATCH);
    await button(chat, '1:20').click();
    await expectSoon(lastLine(page), expect.stringMatching(/line 8\d/));

    for (const path of ['/songs', '/songs?song=nightpier thegulls', '/songs/radio']) {
      await goTo(page, path);
      await page.getByText('Night Pier').first().waitFor();
      faults.push(...(await faultsOf(page, path)));
    }
    expect(faults).toEqual([]);
  });

  test('the chat stands still while someone reads back in it', async () => {
    const page = await site.visit(WATCH);
    await playing(page);
    await pauseAt(page, 70);
    await expectSoon(lastLine(page), expect.stringContaining('line 69.'));
    await page.getByRole('log').evaluate((log) => log.scrollBy(0, -200));
    await button(page, 'Follow the video').waitFor();
    await page.locator('video').evaluate((video) => video.play());
    await page.waitForFunction(() => document.querySelector('video').currentTime > 71);
    expect(await lastLine(page)()).toContain('line 69.');
    await button(page, 'Follow the video').click();
    await expectSoon(lastLine(page), expect.not.stringContaining('line 69.'));
  });

  test("a comment's times are links, and its markup is text", async () => {
    const page = await site.visit(WATCH);
    await playing(page);
    const comments = page.getByRole('region', { name: 'Comments' });
    await button(comments, '1 reply').click();
    await expectText(comments, MARKUP);
    await button(comments, '1:10').click();
    expect(await read(page, 'currentTime')).toBeGreaterThanOrEqual(70);
  });

  test('a search for a song opens at that song, which can be downloaded', async () => {
    const page = await site.visit('/search?q=night+pier');
    await link(page, 'A stream with a chat').click();
    await expectSoon(startedAt(page), 70);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      link(page, 'Download Night Pier as audio').click(),
    ]);
    expect(download.suggestedFilename()).toBe('The Gulls - Night Pier.opus');
  });

  test('the radio plays each song from its start, and moves on at its end', async () => {
    const page = await site.visit('/songs?channel=Streamer');
    await link(page, 'Play them').click();
    await playing(page);
    const times = { 'Paper Boat': [20, 70], 'Night Pier': [70, 120] };
    const first = await titleOn(page)();
    await expectSoon(startedAt(page), times[first][0]);
    await page
      .locator('video')
      .evaluate((video, end) => void (video.currentTime = end - 0.3), times[first][1]);
    const second = Object.keys(times).find((title) => title !== first);
    await expectSoon(titleOn(page), second);
    await page.waitForFunction(([start, end]) => {
      const { currentTime, paused } = document.querySelector('video');
      return !paused && currentTime > start && currentTime < end - 1;
    }, times[second]);
  });

  test('an admin corrects the songs, and takes that back', async () => {
    const page = await site.visit(WATCH);
    await button(page, 'Edit songs').click();
    const song = page.getByRole('group', { name: 'Song 1' });
    await field(song, 'Title').fill('Paper Ship');
    await field(song, 'Start').fill('soon');
    await button(page, 'Save songs').click();
    await expectText(page.getByRole('dialog'), 'Write the times of “Paper Ship” as 3:25');
    await field(song, 'Start').fill('0:25');
    await button(page, 'Save songs').click();
    const contents = page.getByRole('region', { name: 'Contents' });
    await expectText(contents, /0:25\s+Paper Ship/);
    await button(page, 'Reset songs').click();
    await button(page, 'Reset').click();
    await expectText(contents, /0:20\s+Paper Boat/);
  });
}
