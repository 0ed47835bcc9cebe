import { expect, test } from '@jest/globals';
import { deletedFailure, NewWebhook, parseInput, Subscribe } from '#libs/contracts';
import { identify } from '#libs/sites';
import { commandsIn, plainly } from './wording';

function refusalOf(act: () => unknown): string {
  try {
    act();
  } catch (error) {
    return error.message;
  }
  throw new Error('It was not refused.');
}

const LABELS = { minDuration: 'Shortest', maxDuration: 'Longest', url: 'Address', include: 'Title has' };

test.each([
  [
    { rules: { minDuration: 9, maxDuration: 1 } },
    '“Shortest” is above “Longest”, so nothing would be taken.',
  ],
  [{ rules: { include: ['a'.repeat(201)] } }, '“Title has” may have at most 200 characters.'],
  [
    { priority: 101, retentionDays: 0 },
    '“priority” must be at most 100. “retention days” must be at least 1.',
  ],
  [{ title: ' ' }, '“title” must not be empty.'],
])("a form's refusal of %j names its fields by their labels", (wrong, words) => {
  const refusal = refusalOf(() => parseInput(Subscribe.schema, { url: '@someone', ...wrong }));
  expect(plainly(refusal, LABELS)).toBe(words);
});

test.each([
  [refusalOf(() => parseInput(NewWebhook, { url: 'nowhere' })), '“Address” must be a web address.'],
  [
    refusalOf(() => identify('https://www.youtube.com/@someone')),
    'This is a channel, and a request is for one video.',
  ],
  [
    deletedFailure({ site: 'youtube', videoId: 'abc' }).message,
    'The video abc was deleted from this archive.',
  ],
  [
    'The video is larger than 5 GB. See REPRISE_DOWNLOAD_MAX_GB.',
    'The video is larger than 5 GB. See the server’s configuration.',
  ],
  ['REPRISE_ALLOW_HOSTS does not name a.example.', 'The server’s configuration does not name a.example.'],
  ['Name the requests by `ids`.', 'Name the requests by “ids”.'],
  ['Private video. Sign in if you have access.', 'Private video. Sign in if you have access.'],
])('%s is put in words for a page', (message, words) => {
  expect(plainly(message, LABELS)).toBe(words);
});

test('the command that a message advises is found, so that a page can stand in for it', () => {
  const { message } = deletedFailure({ site: 'youtube', videoId: 'abc' });
  expect(commandsIn(message)).toEqual([['trash', 'restore', 'youtube/abc']]);
});
