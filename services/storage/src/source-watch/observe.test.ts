import { INITIAL_STATE } from '#libs/contracts';
import { isNewlyReplaced, isReplaceable, observe } from './observe.js';

const archived = {
  origin: { name: 'source' },
  metadata: { title: 'Song', description: 'Words', duration: 200 },
  media: { duration: 199.6 },
};
const available = (changes = {}) => ({ status: 'available', ...archived.metadata, ...changes });
const refused = (status: string) => ({ status, reason: 'No.' });
const after = (...looks) =>
  looks.reduce((source, seen, day) => observe(source, archived, seen, `day ${day}`), INITIAL_STATE.source);

test('only a change of status enters the history', () => {
  const { history } = after(
    available(),
    available(),
    refused('private'),
    refused('gone'),
    refused('gone'),
    available(),
  );
  expect(history.map(({ at, status }) => `${at} ${status}`)).toEqual([
    'day 0 available',
    'day 2 private',
    'day 3 gone',
    'day 5 available',
  ]);
});

test.each(['rate_limited', 'unknown'])('%s says nothing about the video', (status) => {
  expect(after(available(), refused(status)).status).toBe('available');
  expect(after(refused('gone'), refused(status)).status).toBe('gone');
  expect(isReplaceable([archived], refused(status))).toBe(false);
});

test('each change of title or description is kept once, a change back too', () => {
  const { edits } = after(available(), available({ title: 'New' }), available({ title: 'New' }), available());
  expect(edits.map(({ at, title }) => `${at} ${title}`)).toEqual(['day 1 New', 'day 3 Song']);
});

test('what an import lacked is learnt once, and is no edit', () => {
  const bare = { origin: { name: 'import' }, videoId: 'id', metadata: { title: 'id', description: '' } };
  const facts = {
    title: 'Song',
    description: 'Words',
    channel: { id: 'UC', name: 'Rick' },
    uploadDate: '2009-10-25',
  };
  const first = observe(INITIAL_STATE.source, bare, available(facts), 'day 0');
  expect(first).toMatchObject({ account: facts, edits: [] });
  expect(observe(first, bare, available({ title: 'New' }), 'day 1')).toMatchObject({
    account: facts,
    edits: [{ title: 'New' }],
  });
});

test.each([
  ['a rounded length', [], 201, false],
  ['no length', [], null, false],
  ['another length', [available()], 150, true],
  ['a length that was already seen', [available({ duration: 150 })], 150, false],
])('whether %s means that the content was replaced', (_, earlier, duration, expected) => {
  expect(isNewlyReplaced(after(...earlier), archived, available({ duration }))).toBe(expected);
});

test('a video with a version that the source no longer serves is not replaceable', () => {
  const older = { ...archived, metadata: { duration: 300 } };
  expect([isReplaceable([archived], available()), isReplaceable([archived, older], available())]).toEqual([
    true,
    false,
  ]);
});
