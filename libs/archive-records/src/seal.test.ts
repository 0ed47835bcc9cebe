import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { z } from 'zod';
import { VideoState } from '#libs/contracts';
import { seal, unseal } from './seal.js';

const SEEDED = { seed: 15, numRuns: 100 };
const states = fc
  .record({
    revision: fc.nat(),
    hidden: fc.boolean(),
    tags: fc.array(
      fc.string({ unit: 'grapheme', maxLength: 8 }).map((tag) => `t${tag}t`),
      { maxLength: 3 },
    ),
  })
  .map((fields) => VideoState.parse(fields));
const sample = seal(VideoState.parse({ revision: 7, hidden: true, tags: ['歌枠'] }));

test('a sealed record reads back as it was, without its checksum', () => {
  fc.assert(
    fc.property(states, (state) => {
      expect(unseal(Buffer.from(seal(state)), VideoState)).toEqual({
        value: state,
        text: seal(state),
        isSealed: true,
      });
    }),
    SEEDED,
  );
});

test('every flipped bit is found, those of the checksum and its name too', () => {
  const passed = [];
  for (let bit = 0; bit < Buffer.byteLength(sample) * 8; bit++) {
    const bytes = Buffer.from(sample);
    bytes[bit >> 3] ^= 1 << (bit & 7);
    if (unseal(bytes, VideoState).isFromLaterRelease !== false) passed.push(bit);
  }
  expect(passed).toEqual([]);
});

test('a record that is cut short anywhere is found', () => {
  for (let length = 0; length < sample.length; length++)
    expect(unseal(sample.slice(0, length), VideoState)).toHaveProperty('fault');
});

test('one that was edited and written back as JSON is found', () => {
  const { checksum, ...fields } = JSON.parse(sample);
  const edited = JSON.stringify({ ...fields, hidden: false, checksum });
  expect(unseal(edited, VideoState).fault).toMatch(/has been edited/);
});

test('the checksum is the SHA-256 of the file without its second line', () => {
  const rest = sample.split('\n').toSpliced(1, 1).join('\n');
  expect(JSON.parse(sample).checksum).toBe(`sha256:${createHash('sha256').update(rest).digest('hex')}`);
});

test('a record of release 0.1.0, which has no checksum, opens', () => {
  expect(unseal('{"revision": 3, "hidden": true}', VideoState)).toMatchObject({
    value: { revision: 3, hidden: true },
    isSealed: false,
  });
});

test('a reader that knows no checksum, as that release does not, sees the same record', () => {
  expect(z.object(VideoState.shape).parse(JSON.parse(sample))).toEqual(unseal(sample, VideoState).value);
});

test('one whose checksum holds but whose format is unknown is from a later release', () => {
  expect(unseal(seal({ format: 2 }), VideoState)).toMatchObject({ isFromLaterRelease: true });
});
