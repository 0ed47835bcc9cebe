import { nextUpgrade, wasCappedBelow } from './held.js';

test.each([
  [{ height: 480, maxHeight: 480, offeredHeight: 1080 }, 1080, true],
  [{ height: 720, maxHeight: 1000, offeredHeight: 1080 }, 1080, true],
  [{ height: 720, maxHeight: 1080, offeredHeight: 720 }, 2160, false],
  [{ height: 1080, maxHeight: 1080, offeredHeight: 1080 }, 2160, false],
  [{ height: 1080, maxHeight: 1080, offeredHeight: 2160 }, 1080, false],
  [{ height: 1080, maxHeight: 1080, offeredHeight: 2160 }, 720, false],
  [{ height: 1080, maxHeight: 480, offeredHeight: 1080 }, 1080, false],
  [{ height: 480, maxHeight: 481 }, 1080, true],
  [{ height: 360, maxHeight: 480 }, 1080, false],
  [{ maxHeight: 480, offeredHeight: 1080 }, 1080, false],
])('%j, asked for with a cap of %i, is fetched again: %s', (held, wanted, isFetched) => {
  expect(wasCappedBelow(held, wanted)).toBe(isFetched);
});

test.each([
  ['low_quality', '2026-03-01T00:01Z', '2026-03-02T00:00Z'],
  ['low_quality', '2026-03-02T00:00Z', '2026-03-08T00:00Z'],
  ['low_quality', '2026-03-09T00:00Z', null],
  ['subtitle_missing', '2026-03-01T00:01Z', null],
])('a version with %s, at %s, is next looked at %s', (code, now, next) => {
  const held = { height: 360, warnings: [{ code }], archivedAt: '2026-03-01T00:00Z' };
  expect(nextUpgrade(held, [7, 1], new Date(now))).toEqual(next && new Date(next));
});
