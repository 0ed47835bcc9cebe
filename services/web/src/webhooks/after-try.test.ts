import { expect, test } from '@jest/globals';
import { afterTry, MOST_TRIES } from './after-try.js';

const refusal = (status?: number, pauseSeconds?: number) => ({ status, error: 'No.', pauseSeconds });

test.each([
  ['a first fault waits the first delay', refusal(), 0, { state: 'pending', tries: 1, delaySeconds: 10 }],
  ['each later wait is three times the last', refusal(500), 2, { state: 'pending', delaySeconds: 90 }],
  [
    'the last try ends it, and leaves the webhook on',
    refusal(500),
    MOST_TRIES - 1,
    { state: 'failed', enabled: true },
  ],
  ['a 429 uses up no try', refusal(429, 2.5), MOST_TRIES - 1, { state: 'pending', pauseSeconds: 2.5 }],
  ['a 429 whose time has passed still pauses', refusal(429, -5), 0, { pauseSeconds: 10 }],
  ['a pause lasts an hour at most', refusal(429, Infinity), 0, { pauseSeconds: 3_600 }],
  ['a 404 may be a deployment, so it is tried again', refusal(404), 0, { state: 'pending', enabled: true }],
  ['a 410 turns the webhook off', refusal(410), 0, { state: 'failed', enabled: false }],
  [
    'a success that spends the rate limit pauses the next',
    { error: null, pauseSeconds: 2 },
    0,
    { state: 'delivered', pauseSeconds: 2 },
  ],
])('%s', (_, answer, tries, expected) => {
  expect(afterTry(answer, { tries, format: 'signed', firstDelaySeconds: 10 })).toMatchObject(expected);
});
