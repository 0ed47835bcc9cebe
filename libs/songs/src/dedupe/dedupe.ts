import type { SongDecision } from '#libs/contracts';
import { DEFAULT_THRESHOLD } from '../song.js';
import { ChannelOrder } from './channel-order.js';
import { clustersOf, type SoundLink } from './clusters.js';
import type { Copy } from './copies.js';
import { honour } from './decisions.js';
import { judge, type JudgedCopy } from './judge.js';

export interface DedupeOptions {
  /** From 0 to 100. At 100 no misspelling is forgiven. */
  readonly threshold?: number;
  /** Channel folders, the best first. */
  readonly channels?: readonly string[];
  /** How many copies of a song to keep. */
  readonly keep?: number;
  readonly sounds?: readonly SoundLink[];
  readonly decisions?: readonly SongDecision[];
}

/** The copies of one song, the best first. Most songs have one. */
export type Group = readonly JudgedCopy[];

export interface Skip {
  readonly path: string;
  readonly reason: string;
}

/** Every copy of a library, grouped by song and given its fate. */
export function dedupe(copies: readonly Copy[], options: DedupeOptions = {}): readonly Group[] {
  const { threshold = DEFAULT_THRESHOLD, channels = [], keep = 1, sounds = [], decisions = [] } = options;
  const order = new ChannelOrder(channels);
  const groups = clustersOf(copies, threshold, sounds).map((cluster) => judge(cluster, order, keep));
  return honour(groups, decisions);
}

export function skipListOf(groups: readonly Group[]): Skip[] {
  return groups.flatMap((group) =>
    group.flatMap(({ fate, paths, reason = '' }) =>
      fate === 'skip' ? paths.map((path) => ({ path, reason })) : [],
    ),
  );
}

export const needsReview = (group: Group) => group.some(({ fate }) => fate === 'review');

/** The copies that are not skipped. */
export const remainingIn = (groups: readonly Group[]) =>
  groups.flatMap((group) => group.filter(({ fate }) => fate !== 'skip'));

/** The songs that are kept as sound alone, with no words on screen. */
export function mp3OnlyIn(groups: readonly Group[]): JudgedCopy[] {
  const isSoundOrSkipped = ({ type, fate }: JudgedCopy) =>
    type === 'mp3' || type === 'audio' || fate === 'skip';
  return remainingIn(groups.filter((group) => group.every(isSoundOrSkipped)));
}
