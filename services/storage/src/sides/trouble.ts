import type { Side } from '#libs/contracts';

/** Why a whole side must be left alone. */
export interface Trouble {
  readonly kind: 'down' | 'vanished';
  readonly detail: string;
  /** So little has vanished that it may as well be an accident to those videos as to their disk. */
  readonly isSlight?: boolean;
}

/** On whose word work goes on: nobody's, a person's, or that of a person who knows that much has vanished. */
export type Mandate = 'routine' | 'asked' | 'forced';

/** What a look for the media of some random videos found. */
export interface Tally {
  readonly sampled: number;
  readonly vanished: number;
  /** None of their folders holds anything at all. */
  readonly isBare: boolean;
}

const MUCH = { videos: 5, share: 0.25 };
const SLIGHT_VIDEOS = 2;

const ADVICE: Record<Side, string> = {
  archive:
    'Nothing is written to it until they are back. If its disk is not mounted, mount it. If they are lost, run `reprise verify --repair --force`.',
  mirror:
    'Nothing is copied to it until they are back. If its disk is not mounted, mount it. To fill it afresh, run `reprise verify --repair --force`.',
};

export function troubleIn(side: Side, { sampled, vanished, isBare }: Tally): Trouble | undefined {
  if (!isBare && vanished < Math.max(MUCH.videos, sampled * MUCH.share)) return undefined;
  const detail = `Much of the ${side} has vanished: ${vanished} of the ${sampled} videos that were looked for. ${ADVICE[side]}`;
  return { kind: 'vanished', detail, isSlight: sampled <= SLIGHT_VIDEOS };
}

export function bars({ kind, isSlight }: Trouble, mandate: Mandate): boolean {
  return kind === 'down' || mandate === 'routine' || (mandate === 'asked' && !isSlight);
}
