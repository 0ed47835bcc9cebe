import { z } from 'zod';
import { Failure } from '#libs/contracts';
import { freePort } from '../../cli/src/stack/free-port.js';
import { Hopeless, until } from '../support/until.js';

const throwing = (error) => () => Promise.reject(error);

/** Resolves to how often the condition was asked, if it errs once and then holds. */
async function askings(err) {
  let asked = 0;
  await until(() => (++asked > 1 ? true : err()), { intervalMs: 1 }).catch(() => undefined);
  return asked;
}

test.each([
  ['a slip in the test', () => JSON.parse('null').items],
  ['a reply of the wrong shape', () => z.string().parse(1)],
  ['a wrong query', throwing(Object.assign(new Error('no such column'), { code: '42703' }))],
  ['a refused key', throwing(new Failure('unauthorized', 'Sign in.'))],
  ['a condition that gives up', throwing(new Hopeless('The request has failed.'))],
])('%s ends the wait at once', async (_, err) => {
  expect(await askings(err)).toBe(1);
});

test.each([
  ['a server that is not listening', async () => fetch(`http://127.0.0.1:${await freePort()}`)],
  ['a service that is away', throwing(new Failure('unavailable', 'Try again shortly.'))],
  ['an expectation that does not hold yet', throwing(new Error('expect(received).toBe(expected)'))],
])('%s is waited out', async (_, err) => {
  expect(await askings(err)).toBe(2);
});
