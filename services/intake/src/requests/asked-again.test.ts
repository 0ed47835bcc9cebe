import { whenAskedAgain } from './asked-again.js';

const THEN = new Date(0);
const upload = { folder: 'uploads/1/' };
const held = { archivedAt: THEN };
const capped = { ...held, held: { height: 480, maxHeight: 480, offeredHeight: 1080 } };
const upgrading = { ...held, lane: 'backlog', betterThan: 360 };

it.each([
  ['archived', held, {}, 'already_archived', 'none'],
  ['archived', held, { force: true }, 'queued', 'queue'],
  ['archived', held, { upload }, 'already_archived', 'none'],
  ['archived', capped, {}, 'queued', 'upgrade'],
  ['archived', capped, { force: true }, 'queued', 'queue'],
  ['archived', capped, { options: { maxHeight: 480 } }, 'already_archived', 'none'],
  ['queued', upgrading, {}, 'already_archived', 'none'],
  ['queued', upgrading, { force: true }, 'queued', 'queue'],
  ['downloading', { ...upgrading, admittedAt: THEN }, { force: true }, 'already_queued', 'hurry'],
  ['failed', {}, {}, 'queued', 'queue'],
  ['failed', held, {}, 'already_archived', 'none'],
  ['cancelled', {}, {}, 'queued', 'queue'],
  ['queued', {}, { force: true }, 'already_queued', 'none'],
  ['queued', { lane: 'backlog' }, {}, 'already_queued', 'hurry'],
  ['queued', { lane: 'backlog' }, { lane: 'backlog' }, 'already_queued', 'none'],
  ['waiting', {}, {}, 'already_queued', 'none'],
  ['parked', {}, { upload }, 'queued', 'queue'],
  ['downloading', { admittedAt: THEN }, { upload }, 'already_queued', 'none'],
])('a %s request with %j, asked for again with %j, answers %s', (state, existing, asked, outcome, action) => {
  expect(
    whenAskedAgain(
      { state, lane: 'urgent', admittedAt: null, archivedAt: null, ...existing },
      { force: false, lane: 'urgent', upload: null, options: { maxHeight: 1080 }, ...asked },
    ),
  ).toEqual({ outcome, action });
});
