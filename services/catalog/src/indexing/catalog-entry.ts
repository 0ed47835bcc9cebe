import {
  Day,
  type Fingerprint,
  type Manifest,
  type SourceAccount,
  VideoMetadata,
  type VideoState,
  type VideoSummary,
} from '#libs/contracts';
import { isKind, profileHeld, profileNamed } from '#libs/formats';
import { searchText } from '../search/search-text.js';
import { type Track, tracksOf } from '../subtitles/tracks.js';
import type { Version } from '../videos/version.entity.js';
import type { Video } from '../videos/video.entity.js';

const LONGEST_CHANNEL_KEY = 200;

export interface CatalogEntry {
  readonly video: Omit<Video, 'key' | 'indexedTracks'>;
  readonly versions: readonly Omit<Version, 'videoKey'>[];
  readonly tracks: readonly Track[];
  readonly fingerprint?: Fingerprint;
}

/** What the catalog says of a video with these manifests and this state. Without manifests, nothing. */
export function catalogEntry(manifests: readonly Manifest[], state: VideoState): CatalogEntry | undefined {
  const newestFirst = manifests.toSorted((a, b) => (a.version < b.version ? 1 : -1));
  const inPlayOrder = newestFirst.toSorted(
    (a, b) => profileNamed(profileHeld(a)).playRank - profileNamed(profileHeld(b)).playRank,
  );
  const [played] = inPlayOrder;
  if (!played) return undefined;

  const { site, videoId } = played;
  const { title, channel, uploadDate, tags, ...rest } = mergeMetadata(
    newestFirst,
    videoId,
    state.source.account,
  );
  const details = { ...rest, sourceTags: tags };
  const versions = inPlayOrder.map(versionOf);
  const archivedAt = new Date(Math.min(...versions.map((version) => version.archivedAt.getTime())));
  const channelKey = (channel?.id || channel?.name)?.slice(0, LONGEST_CHANNEL_KEY).toWellFormed();
  const summary: VideoSummary = {
    site,
    id: videoId,
    title,
    channel: channel && channelKey ? { ...channel, key: channelKey } : null,
    uploadDate,
    duration: played.media.duration,
    archivedAt: archivedAt.toISOString(),
    thumbnail: thumbnailOf(inPlayOrder),
    tags: state.tags,
    sourceStatus: state.source.status,
    visibility: state.deletion ? 'deleted' : state.hidden ? 'hidden' : 'visible',
  };
  const video = {
    site,
    videoId,
    summary,
    details,
    state,
    visibility: summary.visibility,
    gone: state.source.status === 'gone' || state.source.status === 'private',
    tags: state.tags,
    channelKey: summary.channel?.key ?? null,
    day: uploadDate ?? summary.archivedAt.slice(0, 10),
    duration: summary.duration,
    bytes: totalOf(versions.map(({ bytes }) => bytes)),
    archivedAt,
    sourceUrl: details.sourceUrl,
  };
  return {
    video: { ...video, ...searchText(video) },
    versions,
    tracks: tracksOf(newestFirst),
    fingerprint: played.fingerprint,
  };
}

/** Each fact comes from the newest version that knows it, so a bare copy erases nothing. The source fills what is left. */
function mergeMetadata(
  newestFirst: readonly Manifest[],
  videoId: string,
  account?: SourceAccount,
): Omit<VideoMetadata, 'duration'> {
  const all = [
    ...newestFirst.map(({ metadata }) => metadata),
    ...(account ? [VideoMetadata.parse(account)] : []),
  ];
  const channels = all.flatMap(({ channel }) => channel ?? []);
  return {
    title: all.find(({ title }) => title && title !== videoId)?.title ?? videoId,
    description: all.find(({ description }) => description)?.description ?? '',
    channel: channels.find(({ id, name }) => id && name !== id) ?? channels[0] ?? null,
    uploadDate: all.find(({ uploadDate }) => Day.safeParse(uploadDate).success)?.uploadDate ?? null,
    sourceUrl: all.find(({ sourceUrl }) => sourceUrl)?.sourceUrl ?? null,
    language: all.find(({ language }) => language)?.language ?? null,
    tags: all.find(({ tags }) => tags.length > 0)?.tags ?? [],
    chapters: all.find(({ chapters }) => chapters.length > 0)?.chapters ?? [],
  };
}

function versionOf(manifest: Manifest, place: number): Omit<Version, 'videoKey'> {
  const { version, profile, archivedAt, origin, song, warnings, files, media } = manifest;
  return {
    place,
    view: { ...media, version, profile, archivedAt, origin, song, warnings, files },
    bytes: totalOf(files.map(({ size }) => size)),
    archivedAt: new Date(archivedAt),
  };
}

function thumbnailOf(manifests: readonly Manifest[]): VideoSummary['thumbnail'] {
  const thumbnails = manifests.flatMap(({ version, files }) =>
    files.filter(isKind('thumbnail')).map(({ name }) => ({ version, name })),
  );
  return thumbnails[0] ?? null;
}

function totalOf(numbers: readonly number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0);
}
