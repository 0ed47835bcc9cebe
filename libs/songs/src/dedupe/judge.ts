import type { Channel, ChannelOrder } from './channel-order.js';
import type { Cluster, ClusterDoubt } from './clusters.js';
import type { Copy } from './copies.js';
import { SONG_TYPES, TYPE_NAMES } from './file-types.js';

export type Fate = 'keep' | 'skip' | 'review';

export interface JudgedCopy extends Copy {
  readonly channel: Channel;
  readonly fate: Fate;
  /** Why it is skipped or needs review. */
  readonly reason?: string;
}

const DOUBTS: Readonly<Record<ClusterDoubt, string>> = {
  spelling: 'the names are spelled nearly alike',
  words: 'the names differ in a word',
  subtitle: 'the titles differ in a subtitle',
  artists: 'the artists differ in part',
  reading: 'the artist and title of one are a guess from its file name',
  sound: 'they sound alike, but are marked or cut differently',
};

/** Gives each copy of a cluster its fate, and puts the best first. */
export function judge({ songs, doubts }: Cluster, order: ChannelOrder, keep: number): JudgedCopy[] {
  const judged = songs.flatMap((copies) => choose(copies, order, keep));
  if (doubts.length === 0) return judged;

  const reason = `may be different songs: ${[...new Set(doubts)].map((doubt) => DOUBTS[doubt]).join('; ')}`;
  return judged
    .map((copy): JudgedCopy => (copy.fate === 'keep' ? { ...copy, fate: 'review', reason } : copy))
    .sort((a, b) => Number(a.fate === 'skip') - Number(b.fate === 'skip') || byMerit(a, b));
}

type Verdict = { -readonly [Field in keyof JudgedCopy]: JudgedCopy[Field] };

function choose(copies: readonly Copy[], order: ChannelOrder, keep: number): JudgedCopy[] {
  const ranked = copies
    .map(({ artist, title, path, size, type, paths }): Verdict => {
      return {
        artist,
        title,
        path,
        size,
        type,
        paths,
        channel: order.of(path),
        fate: 'keep',
        reason: undefined,
      };
    })
    .sort(byMerit);
  const [lastKept, firstOut] = [ranked[keep - 1], ranked[keep]];
  if (!lastKept || !firstOut) return ranked;

  const undecidable = isUnranked(lastKept) && isUnranked(firstOut);
  for (const [at, copy] of ranked.entries()) {
    if (undecidable && isUnranked(copy)) {
      copy.fate = 'review';
      copy.reason = 'a choice between MP4s in unknown folders';
    } else if (at >= keep) {
      copy.fate = 'skip';
      copy.reason = `duplicate of ${lastKept.path} (${advantage(lastKept, copy)})`;
    }
  }
  return ranked;
}

const isUnranked = ({ type, channel }: JudgedCopy) => type === 'mp4' && channel.rank === Infinity;

function byMerit(a: JudgedCopy, b: JudgedCopy): number {
  // Two unknown channels give NaN, which passes on to the next test as 0 does.
  return (
    SONG_TYPES.indexOf(a.type) - SONG_TYPES.indexOf(b.type) ||
    a.channel.rank - b.channel.rank ||
    (b.size ?? 0) - (a.size ?? 0)
  );
}

function advantage(kept: JudgedCopy, skipped: JudgedCopy): string {
  if (kept.type !== skipped.type) return `${TYPE_NAMES[kept.type]} before ${TYPE_NAMES[skipped.type]}`;
  if (kept.channel.rank < skipped.channel.rank) return `${kept.channel.name} before ${skipped.channel.name}`;
  return (kept.size ?? 0) > (skipped.size ?? 0) ? 'the larger file' : 'listed first';
}
