import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe } from '@jest/globals';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];
const MISSING = 'No Chromium was found. Install it, or name it in CHROMIUM.';

const executablePath = [
  process.env.CHROMIUM,
  ...NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))),
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  chromium.executablePath(),
].find((path) => path && existsSync(path));

export function launchBrowser() {
  if (!executablePath) throw new Error(MISSING);
  return chromium.launch({
    executablePath,
    args: [...OFFLINE, '--autoplay-policy=no-user-gesture-required'],
  });
}

/** `describe` for tests that need a browser. Without one they fail in CI, and elsewhere are left out aloud. */
export function describeInBrowser(name: string, tests: () => void) {
  const runs = executablePath || process.env.CI;
  if (!runs) process.stderr.write(`\nNOT TESTED: ${name}. ${MISSING}\n\n`);
  const group = runs ? describe : describe.skip;
  group(name, tests);
}
