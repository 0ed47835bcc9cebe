import { readFile } from 'node:fs/promises';
import { expect, test } from '@jest/globals';
import { clip } from '../support/clips.js';
import { SIGNED_IN_COOKIES } from '../support/stand-in/index.js';
import { button, expectSoon, expectText, field, goTo, link, type Site } from './site.js';

export function requestCases(site: Site) {
  test('a request is followed live, by its form, the queue and the workers, until it can be watched', async () => {
    const video = site.youtube.addVideo({ title: 'Asked for in a browser' });
    const release = video.hold();
    const page = await site.visit('/request', { key: (await site.makeKey('queuer')).key });
    const request = page.getByRole('region', { name: 'Your request' });

    await field(page, 'Video address').fill('https://unknown.example/video');
    await button(page, 'Archive').click();
    await expectText(page.getByRole('alert'), 'a host that the server’s configuration names');
    await field(page, 'Video address').fill(video.url);
    await button(page, 'Archive').click();
    await expectText(request.getByRole('status'), 'Downloading');

    const admin = await site.visit('/admin/workers');
    await expectText(admin.getByRole('main'), 'download.video');
    await link(admin, 'Queue').click();
    const stage = admin.getByRole('region', { name: 'Downloading' });
    await stage.getByRole('progressbar').waitFor();

    release();
    await expectText(request.getByRole('status'), 'Archived');
    await expectText(stage, 'Nothing is downloading');
    await link(request, 'Watch').click();
    await expectText(page.getByRole('heading', { level: 1 }), video.title);
  });

  test('an uploaded file is followed chunk by chunk, and takes its name for a title', async () => {
    const page = await site.visit('/request');
    await button(page, 'Upload a file').click();
    const buffer = await readFile(await clip({ video: 'h264', seconds: 2, gop: 5 }));
    await field(page, 'Video or audio file').setInputFiles({
      name: '夏祭り.mp4',
      mimeType: 'video/mp4',
      buffer,
    });
    await button(page, 'Archive').click();
    await expectText(page.getByRole('main'), /0 of [2-9] chunks done/);
    // A chunk is encoded in two passes.
    await site.encoder.letOnePass();
    await site.encoder.letOnePass();
    await expectText(page.getByRole('main'), /1 of [2-9] chunks done/);
    site.encoder.open();
    await link(page, 'Watch').click();
    await expectText(page.getByRole('heading', { level: 1 }), '夏祭り');
  });

  test('a parked request says what to do, and doing it archives the video', async () => {
    const { id } = await site.stack.archive(site.youtube.addVideo({ refusal: 'members' }).url);
    const page = await site.visit('/admin/queue?state=parked');
    await expectText(page.locator('.queue'), 'What to do: Add the cookies');
    await link(page.locator('.queue'), 'Cookies').click();
    await button(page, 'Add cookies').click();
    await field(page, 'Or its text').fill(SIGNED_IN_COOKIES);
    await button(page, 'Save cookies').click();
    await expectText(page.getByRole('table'), 'In use');

    await goTo(page, `/request?id=${id}`);
    await expectText(page.getByRole('region', { name: 'Your request' }).getByRole('status'), 'Archived');
  });

  test('a subscription is previewed and made, and its backlog is reprioritised, cancelled and retried', async () => {
    const channel = site.youtube.addChannel({ title: 'Night school' });
    for (const title of ['Lesson one', 'Lesson two', 'Lesson three', 'Trailer'])
      site.youtube.addVideo({ channel, title });
    const page = await site.visit('/admin/drip');
    const main = page.getByRole('main');
    await button(page, 'Pause').click();
    await expectText(main, /next run\s+Paused/);

    await link(page, 'Subscriptions').click();
    await link(page, 'New subscription').click();
    await field(page, 'Channel or playlist').fill(channel.url);
    await field(page, 'Title has none of').fill('trailer');
    await button(page, 'Preview').click();
    await button(page, 'Taken 3').waitFor();
    await expectText(page.getByRole('row', { name: 'Trailer' }), 'Skipped');
    expect((await site.get('/requests')).counts.queued).toBeUndefined();

    await button(page, 'Subscribe').click();
    await expectText(page.getByRole('row', { name: channel.title }), /without “trailer”[^]*3 to come/);
    await link(page, channel.title).click();
    await field(page, 'Longest, in minutes').fill('90');
    await button(page, 'Save').click();
    await expectText(page.getByRole('row', { name: channel.title }), 'without “trailer”, at most 90 minutes');

    await link(page, 'Queue').click();
    await button(page, 'Reprioritise Lesson two').click();
    await field(page, 'Priority').fill('42');
    await button(page, 'Save').click();
    await expectText(page.getByRole('listitem').filter({ hasText: 'Lesson two' }), 'priority 42');
    await field(page, 'Select all').check();
    await button(page, 'Cancel').click();
    await button(page, 'Cancel them').click();
    await button(page, 'Cancelled 3').click();
    await button(page, 'Retry Lesson one').click();
    await expectSoon(
      async () => (await site.get('/requests')).counts,
      expect.objectContaining({ queued: 1, cancelled: 2 }),
    );
  });
}
