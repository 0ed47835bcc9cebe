import type { Page } from 'playwright-core';

/** dnd-kit swallows clicks for a moment after a drop, which only a test is quick enough to meet. */
export async function untilClicksArrive(page: Page) {
  await page.waitForFunction(() => {
    let arrived = false;
    const probe = document.body.appendChild(document.createElement('span'));
    probe.addEventListener('click', () => (arrived = true));
    probe.click();
    probe.remove();
    return arrived;
  });
}
