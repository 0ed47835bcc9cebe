import { expect, test } from '@jest/globals';
import { clientNetwork } from './client-network.js';

test.each([
  ['192.0.2.1', '::ffff:192.0.2.1', true],
  ['2001:db8:0:1::1', '2001:db8:0:1:ffff::2', true],
  ['2001:db8:0:1::1', '2001:db8:0:2::1', false],
  ['192.0.2.1', '192.0.2.2', false],
])('%s and %s count as one client: %s', (a, b, isSame) => {
  expect(clientNetwork(a) === clientNetwork(b)).toBe(isSame);
});
