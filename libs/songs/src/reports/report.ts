import { type Group, mp3OnlyIn, needsReview } from '../dedupe/dedupe.js';
import { SONG_TYPES, TYPE_NAMES } from '../dedupe/file-types.js';
import type { JudgedCopy } from '../dedupe/judge.js';
import { groupBy } from '../dedupe/sets.js';

export type Report = ReturnType<typeof reportOn>;

export function reportOn(groups: readonly Group[]) {
  const copies = groups.flat();
  const duplicated = groups.filter((group) => group.length > 1);
  const skipped = copies.filter(({ fate }) => fate === 'skip');
  const byType = groupBy(copies, ({ type }) => type);
  const channels = channelsIn(groups);
  return {
    summary: {
      files: filesIn(copies),
      copies: copies.length,
      songs: groups.length,
      songsWithDuplicates: duplicated.length,
      skippedFiles: filesIn(skipped),
      remainingCopies: copies.length - skipped.length,
      groupsToReview: duplicated.filter(needsReview).length,
      mp3Only: mp3OnlyIn(groups).length,
      withoutArtist: copies.filter(({ artist }) => !artist).length,
    },
    types: SONG_TYPES.filter((type) => byType.has(type)).map((type) => ({
      type: TYPE_NAMES[type],
      ...fatesOf(byType.get(type) ?? []),
    })),
    patterns: [...groupBy(duplicated, patternOf)]
      .map(([pattern, { length }]) => ({ pattern, groups: length }))
      .sort((a, b) => b.groups - a.groups),
    channels,
    suggestedOrder: channels.map(({ channel }) => channel),
    unknownFolders: channels
      .filter(({ rank }) => rank === null)
      .map(({ channel, copies, review }) => ({ folder: channel, copies, review })),
    review: duplicated.flatMap((group, at) =>
      group
        .filter(({ fate }) => fate === 'review')
        .flatMap((copy) => rowsOf(copy).map((row) => ({ group: at + 1, ...row }))),
    ),
    skipped: skipped.flatMap(rowsOf),
  };
}

const filesIn = (copies: readonly JudgedCopy[]) => copies.reduce((sum, { paths }) => sum + paths.length, 0);

function fatesOf(copies: readonly JudgedCopy[]) {
  const count = (wanted: JudgedCopy['fate']) => copies.filter(({ fate }) => fate === wanted).length;
  return { copies: copies.length, kept: count('keep'), skipped: count('skip'), review: count('review') };
}

/** Such as `2 MP4 + 1 MP3`. */
function patternOf(group: Group): string {
  return SONG_TYPES.map((type) => ({ type, count: group.filter((copy) => copy.type === type).length }))
    .flatMap(({ type, count }) => (count > 0 ? [`${count} ${TYPE_NAMES[type]}`] : []))
    .join(', ');
}

/** The channels of the MP4s, in the suggested order: first those with the most songs that no other has. */
function channelsIn(groups: readonly Group[]) {
  const videos = groups.map((group) => group.filter(({ type }) => type === 'mp4'));
  const exclusive = groupBy(
    videos.filter((group) => new Set(group.map(({ channel }) => channel.name)).size === 1),
    ([first]) => first?.channel.name,
  );
  return [...groupBy(videos.flat(), ({ channel }) => channel.name)]
    .map(([channel, copies]) => {
      const rank = copies[0]?.channel.rank ?? Infinity;
      const onlyHere = exclusive.get(channel)?.length ?? 0;
      return { channel, rank: rank === Infinity ? null : rank + 1, onlyHere, ...fatesOf(copies) };
    })
    .sort((a, b) => b.onlyHere - a.onlyHere || b.copies - a.copies);
}

function rowsOf({ artist, title, type, paths, reason = '' }: JudgedCopy) {
  return paths.map((path) => ({ artist, title, type: TYPE_NAMES[type], path, reason }));
}
