import { RequestState } from '#libs/contracts';
import { allows, phaseOf, stateOf, statesBefore, TRANSITIONS } from './transitions.js';

const admittedAt = new Date();

test.each([
  ['queued', null, 'queued'],
  ['queued', admittedAt, 'admitted'],
  ['downloading', admittedAt, 'downloading'],
  ['downloading', null, 'lent'],
])('a request that is %s, admitted at %s, is in the phase %s', (state, admittedAt, phase) => {
  expect([phaseOf({ state, admittedAt }), stateOf(phase)]).toEqual([phase, state]);
});

test.each([
  ['admit', 'queued', admittedAt, false],
  ['transcode', 'storing', admittedAt, false],
  ['store', 'queued', admittedAt, true],
  ['store', 'downloading', null, false],
  ['archive', 'cancelled', null, true],
  ['fail', 'cancelled', null, false],
  ['cancel', 'archived', null, false],
  ['retry', 'parked', null, true],
  ['retry', 'archived', null, false],
  ['renew', 'transcoding', admittedAt, false],
  ['requeue', 'failed', null, false],
  ['deliver', 'downloading', null, true],
  ['deliver', 'downloading', admittedAt, false],
])(
  'to %s a request that is %s, admitted at %s, is allowed: %s',
  (transition, state, admittedAt, isAllowed) => {
    expect(allows(transition, { state, admittedAt })).toBe(isAllowed);
  },
);

test('a lent request is not taken for one in the pipeline', () => {
  expect(statesBefore('requeue', { inPipeline: false })).toEqual(['downloading', 'waiting', 'parked']);
  expect(statesBefore('store', { inPipeline: true })).toEqual(['queued', 'downloading', 'transcoding']);
});

test.each([...RequestState.options, 'admitted', 'lent'])('%s can be reached, and left again', (phase) => {
  const transitions = Object.values(TRANSITIONS);
  expect(transitions.map(({ to }) => to)).toContain(phase);
  expect(transitions.filter(({ to }) => to !== phase).flatMap(({ from }) => from)).toContain(phase);
});
