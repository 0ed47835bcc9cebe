import type { RequestState } from '#libs/contracts';
import type { RequestRow } from './request.entity.js';

/**
 * Where a request is. Two phases show as another's state: one that is `admitted` is still `queued` until a worker
 * takes it, and one that is `lent` to an outside worker is `downloading`, though not in the pipeline.
 */
export type Phase = RequestState | 'admitted' | 'lent';

const IN_PIPELINE = ['admitted', 'downloading', 'transcoding', 'storing'] as const;
const AT_REST = ['queued', 'lent', 'waiting', 'parked', 'failed'] as const;

/** Every way in which a request's state can change. */
export const TRANSITIONS = {
  // Through the pipeline. News of a stage can be lost or overtaken, so a request may skip one, but never goes back.
  admit: { from: ['queued'], to: 'admitted' },
  download: { from: ['admitted'], to: 'downloading' },
  transcode: { from: ['admitted', 'downloading'], to: 'transcoding' },
  store: { from: ['admitted', 'downloading', 'transcoding'], to: 'storing' },
  // An attempt that was given up or cancelled may have got through all the same.
  archive: { from: [...IN_PIPELINE, ...AT_REST, 'cancelled'], to: 'archived' },

  // Out of it, without a version.
  wait: { from: IN_PIPELINE, to: 'waiting' },
  park: { from: IN_PIPELINE, to: 'parked' },
  fail: { from: IN_PIPELINE, to: 'failed' },
  merge: { from: IN_PIPELINE, to: 'cancelled' },

  // Back to the queue: by itself, at an admin's word, or because the video is asked for again.
  requeue: { from: [...IN_PIPELINE, 'lent', 'waiting', 'parked'], to: 'queued' },
  retry: { from: ['waiting', 'parked', 'failed', 'cancelled'], to: 'queued' },
  renew: { from: [...AT_REST, 'cancelled', 'archived'], to: 'queued' },

  // To an outside worker, and back with its files.
  lend: { from: ['queued', 'admitted', 'waiting'], to: 'lent' },
  deliver: { from: ['queued', 'admitted', 'lent', 'waiting', 'parked'], to: 'queued' },

  // Nobody wants it, or its video has been deleted or lost.
  cancel: { from: [...IN_PIPELINE, ...AT_REST], to: 'cancelled' },
  forget: { from: [...IN_PIPELINE, ...AT_REST, 'cancelled', 'archived'], to: 'cancelled' },
} as const satisfies Record<string, { from: readonly Phase[]; to: Phase }>;

export type Transition = keyof typeof TRANSITIONS;

type Placed = Pick<RequestRow, 'state' | 'admittedAt'>;

export function phaseOf({ state, admittedAt }: Placed): Phase {
  if (state === 'queued' && admittedAt) return 'admitted';
  return state === 'downloading' && !admittedAt ? 'lent' : state;
}

export function stateOf(phase: Phase): RequestState {
  if (phase === 'admitted') return 'queued';
  return phase === 'lent' ? 'downloading' : phase;
}

export function allows(transition: Transition, request: Placed): boolean {
  return TRANSITIONS[transition].from.some((phase) => phase === phaseOf(request));
}

/** The states that a transition leads from, either in the pipeline or outside it. */
export function statesBefore(
  transition: Transition,
  { inPipeline }: { inPipeline: boolean },
): RequestState[] {
  const phases: readonly Phase[] = TRANSITIONS[transition].from;
  return phases.filter((phase) => IN_PIPELINE.some((each) => each === phase) === inPipeline).map(stateOf);
}
