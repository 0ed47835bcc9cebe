import type { Availability, Manifest, Source, SourceAccount } from '#libs/contracts';

/** Sites round their lengths, and not always the same way. */
const LENGTH_TOLERANCE_SECONDS = 2;
/** Keeps a state, with its descriptions, within one message. */
const MOST_EDITS = 40;

/** What is known of a source after one more look at it. The archived words themselves never change. */
export function observe(source: Source, archived: Manifest, seen: Availability, at: string): Source {
  switch (seen.status) {
    case 'rate_limited':
      return source;
    case 'unknown':
      return { ...source, checkedAt: at };
    case 'gone':
    case 'private':
      return withStatus(source, { at, status: seen.status, reason: seen.reason });
    case 'available': {
      const { title, description, duration } = seen;
      const account = source.account ?? (isBare(archived) ? accountOf(seen) : undefined);
      const known = source.edits.at(-1) ?? firstWords(archived, account);
      const isEdited = title !== known.title || description !== known.description;
      const edits = isEdited
        ? [...source.edits, { at, title, description }].slice(-MOST_EDITS)
        : source.edits;
      return {
        ...withStatus(source, { at, status: 'available', reason: null }),
        edits,
        duration,
        ...(account && { account }),
      };
    }
  }
}

/** Whether the source now serves other content than it did, and was not already seen to. */
export function isNewlyReplaced(source: Source, archived: Manifest, seen: Availability): boolean {
  if (seen.status !== 'available' || !differs(seen.duration, lengthOf(archived))) return false;
  return source.duration === null || differs(seen.duration, source.duration);
}

/** Whether all that the archive holds of a video could be fetched again. */
export function isReplaceable(manifests: readonly Manifest[], seen: Availability): boolean {
  return (
    seen.status === 'available' && !manifests.some((manifest) => differs(seen.duration, lengthOf(manifest)))
  );
}

export function isAway(status: Availability['status'] | Source['status']): status is 'gone' | 'private' {
  return status === 'gone' || status === 'private';
}

/** Whether it came from a folder that did not have all of its facts. */
function isBare({ origin, videoId, metadata: { title, channel, uploadDate } }: Manifest): boolean {
  const lacksChannel = !channel?.id || channel.name === channel.id;
  return origin.name === 'import' && (title === videoId || lacksChannel || !uploadDate);
}

function accountOf({ title, description, channel, uploadDate }: SourceAccount): SourceAccount {
  return { title, description, channel, uploadDate };
}

/** Learning the words of a video that came without any is no edit. */
function firstWords({ videoId, metadata }: Manifest, account: SourceAccount = metadata) {
  return {
    title: metadata.title === videoId ? account.title : metadata.title,
    description: metadata.description || account.description,
  };
}

function withStatus(source: Source, change: Source['history'][number]): Source {
  const history = change.status === source.status ? source.history : [...source.history, change];
  return { ...source, status: change.status, checkedAt: change.at, history };
}

function lengthOf({ metadata, media }: Manifest): number {
  return metadata.duration ?? media.duration;
}

function differs(seconds: number | null, other: number): boolean {
  return seconds !== null && Math.abs(seconds - other) > LENGTH_TOLERANCE_SECONDS;
}
