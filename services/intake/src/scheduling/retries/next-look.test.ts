import { nextLook } from './next-look.js';

const now = new Date(0);

test.each([
  ['is announced for next week', 604_800, 0, 1_800],
  ['is announced in ten minutes', 600, 0, 300],
  ['is about to begin', 20, 0, 15],
  ['is late', undefined, 100, 15],
  ['is hours late', undefined, 480, 90],
])('looks again for a stream that %s', (_, inSeconds, looks, waitSeconds) => {
  const retryAt = inSeconds === undefined ? undefined : new Date(inSeconds * 1000).toISOString();
  const { nextTryAt } = nextLook({ code: 'upcoming', message: '', retryAt }, { looks }, now);
  expect(nextTryAt.getTime() / 1000).toBe(waitSeconds);
});
