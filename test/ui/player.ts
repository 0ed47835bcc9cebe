import type { Page } from 'playwright-core';
import { until } from '../support/until.js';

export const read = (page: Page, property: string) =>
  page.locator('video').evaluate((video, name) => video[name], property);
export const playing = (page: Page) =>
  until(() =>
    page
      .locator('video')
      .evaluate((video) => video.played.length > 0 && video.getVideoPlaybackQuality().totalVideoFrames > 0),
  );
export const startedAt = (page: Page) => () =>
  page.locator('video').evaluate(({ played }) => played.length && Math.floor(played.start(0)));
export const finish = (page: Page) =>
  page.locator('video').evaluate((video) => void (video.currentTime = video.duration - 0.1));
export const titleOn = (page: Page) => () => page.getByRole('heading', { level: 1 }).innerText();

/** Resolves once the page has heard of it. */
export const pauseAt = (page: Page, second: number) =>
  page.locator('video').evaluate((video, to) => {
    video.pause();
    video.currentTime = to;
    return new Promise((resolve) => video.addEventListener('seeked', () => resolve(undefined)));
  }, second);
