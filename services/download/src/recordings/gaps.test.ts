import { gapsIn } from './gaps.js';

const track = (...numbers: number[]) => numbers.map((number) => ({ number, seconds: 2 }));

test.each([
  ['a whole stream', [{ pieces: [track(0, 1, 2)] }], []],
  ['one that counts from 1', [{ pieces: [track(1, 2)] }], []],
  ['a late start', [{ pieces: [track(7, 8)] }], ['The start is missing']],
  [
    'a hole in both tracks',
    [{ pieces: [track(0, 1, 5), track(0, 1, 5)] }],
    ['About 6 s are missing after 0:00:04'],
  ],
  [
    'a hole in the sound alone',
    [{ pieces: [track(0, 1, 2), track(0, 2)] }],
    ['About 2 s are missing after 0:00:02'],
  ],
  ['a new format that numbers on', [{ pieces: [track(0, 1)] }, { after: 1, pieces: [track(2)] }], []],
  ['a hole between formats', [{ pieces: [track(0, 1)] }, { after: 1, pieces: [track(4)] }], ['About 4 s']],
  ['a restart', [{ pieces: [track(0, 1)] }, { pieces: [track(0)] }], ['started anew after 0:00:04']],
])('names what is missing from %s', (_, takes, expected) => {
  expect(gapsIn(takes).map(({ message }) => message)).toEqual(
    expected.map((text) => expect.stringContaining(text)),
  );
});
