import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { parsePacket } from './packets.js';

test.each([
  ['0,3000,0,1500,42,K__,adler32:000000ff', { time: 3, duration: 1.5, size: 42, isKey: true, checksum: 255 }],
  ['0,N/A,500,N/A,7,___,adler32:1', { time: 0.5, duration: 0, isKey: false }],
  ['0,-40,-80,40,7,_D_,,adler32:1', { time: -0.04, isHidden: true, checksum: 1 }],
])('reads %s', (line, packet) => {
  expect(parsePacket(line, 0.001)).toMatchObject(packet);
});

test('any line gives finite figures or nothing', () => {
  const field = fc.oneof(
    fc.integer().map(String),
    fc.constantFrom('N/A', '', 'K_', 'adler32:zz'),
    fc.string(),
  );
  fc.assert(
    fc.property(fc.array(field), (fields) => {
      const figures = Object.values(parsePacket(fields.join(','), 0.001) ?? {}).map(Number);
      return figures.every(Number.isFinite);
    }),
    { seed: 1, numRuns: 300 },
  );
});
