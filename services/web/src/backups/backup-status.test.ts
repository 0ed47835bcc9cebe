import { statusOf } from './backup-status.js';

const NOW = new Date('2030-01-10T00:00:00Z');
const ago = (hours: number) => new Date(NOW.getTime() - hours * 3_600_000);

test.each([
  ['a new archive', { since: ago(1) }, 14, 'awaited'],
  ['one where nothing ever made a backup', { since: ago(26) }, 14, 'overdue'],
  ['a backup of yesterday', { madeAt: ago(25) }, 14, 'ok'],
  ['one of the day before', { madeAt: ago(48) }, 14, 'overdue'],
  ['a failure after a recent one', { madeAt: ago(1), error: 'The disk is full.' }, 14, 'failed'],
  ['an old failure, with backups turned off', { error: 'The disk is full.' }, 0, 'off'],
])('%s', (_, record, kept, state) => {
  const status = statusOf({ since: ago(999), madeAt: null, file: 'f', error: null, ...record }, kept, NOW);
  expect([status.state, status.problem !== null]).toEqual([state, ['failed', 'overdue'].includes(state)]);
});
