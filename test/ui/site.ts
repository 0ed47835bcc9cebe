import assert from 'node:assert';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from '@jest/globals';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { launchBrowser } from '../support/browser.js';
import { type Stack, startStack, until } from '../support/stack.js';
import { StandIn } from '../support/stand-in/index.js';
import { GatedFfmpeg } from '../transcode/gated-ffmpeg.js';

/** Lower it while you write a test, so that a wrong locator fails soon. */
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 90_000);

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** A whole archive, the stand-in for YouTube, and a browser. */
export class Site {
  stack: Stack;
  youtube: StandIn;
  encoder: GatedFfmpeg;
  private scratch: string;
  private browser: Browser;
  private faults: string[] = [];

  async start() {
    const folder = (this.scratch = mkdtempSync(join(tmpdir(), 'reprise-site-')));
    this.encoder = new GatedFfmpeg(join(folder, 'gate'));
    const env = {
      REPRISE_FFMPEG: this.encoder.program,
      REPRISE_TRANSCODE_CHUNK_SECONDS: '0.5',
      REPRISE_TRANSCODE_SLOTS: '1',
    };
    this.youtube = await StandIn.start();
    this.stack = await startStack({ env: { ...this.youtube.env, ...env } });
    this.browser = await launchBrowser();
  }

  /** Opens a page in a new browser profile: the admin's, unless `key` is another or null. */
  async visit(
    path: string,
    { key = this.stack.adminKey, ...options }: { key?: string | null } & BrowserContextOptions = {},
  ) {
    const { baseURL = this.stack.url } = options;
    const context = await this.browser.newContext({
      baseURL,
      reducedMotion: 'reduce',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    if (key) await context.request.post('api/v1/session', { data: { key } });
    const page = await context.newPage();
    page.on('pageerror', (error) => this.faults.push(error.message));
    page.on(
      'console',
      (message) => /Content Security Policy/i.test(message.text()) && this.faults.push(message.text()),
    );
    page.on(
      'request',
      (request) =>
        /^(?!data:)/.test(request.url()) &&
        !request.url().startsWith(baseURL) &&
        this.faults.push(request.url()),
    );
    await page.goto(path);
    return page;
  }

  async makeKey(role: string, name = `A ${role}`) {
    return (await this.stack.api('/api/v1/keys', { body: { name, role } })).body;
  }

  async get(path: string) {
    return (await this.stack.api(`/api/v1${path}`)).body;
  }

  /** Closes the pages, none of which may have thrown, broken the content security policy or asked another host. */
  async leave() {
    await Promise.all(this.browser.contexts().map((context) => context.close()));
    // The next test's admin would resume where this one's left off.
    await this.stack.api('/api/v1/me/marks', { method: 'DELETE' });
    assert.deepEqual(this.faults.splice(0), []);
  }

  async stop() {
    await this.browser?.close();
    await this.stack?.stop();
    await this.youtube?.close();
    rmSync(this.scratch, { recursive: true, force: true });
  }
}

/** Goes to a page as a link of the site does, which costs far less than loading it. */
export const goTo = (page: Page, path: string) =>
  page.evaluate((to) => history.pushState(null, '', to), path);

export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true });
export const link = (within: Page | Locator, name: string) => within.getByRole('link', { name, exact: true });
export const field = (within: Page | Locator, label: string) => within.getByLabel(label, { exact: true });

export async function expectSoon(read: () => Promise<unknown>, expected: unknown) {
  await until(async () => (expect(await read()).toEqual(expected), true), { timeoutMs: PATIENCE_MS });
}

export function expectText(within: Locator, text: string | RegExp) {
  const matcher = typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text);
  return expectSoon(() => within.innerText(), matcher);
}
