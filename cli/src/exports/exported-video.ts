import { extname } from 'node:path/posix';
import {
  type FileLink,
  mediaOf,
  type SongCredit,
  type VersionDetail,
  type VideoDetail,
} from '#libs/contracts';
import { isKind } from '#libs/formats';

const MEDIA_ENDING =
  /^\.(3g[p2]|aac|e?ac3|aiff?|asf|avi|f4v|flac|flv|gif|m2?ts|m4[abv]|mk[av]|mov|mp[234]|mpe?g|og[agv]|opus|ts|vob|wav|web[am]|wm[av])$/;

export interface Subtitle extends FileLink {
  readonly language: string;
}

/** A channel, or the videos of one site whose channel is unknown. */
export interface Group {
  readonly key: string;
  readonly site: string;
  readonly id: string;
  readonly name: string;
}

/** The files that an export takes, when it goes by one version. */
interface Rendition {
  readonly version: string;
  readonly media: FileLink;
  readonly poster: FileLink | undefined;
  /** One for each language. */
  readonly subtitles: readonly Subtitle[];
}

type Shown =
  | 'site'
  | 'id'
  | 'title'
  | 'description'
  | 'channel'
  | 'uploadDate'
  | 'archivedAt'
  | 'duration'
  | 'tags'
  | 'language'
  | 'chapters'
  | 'sourceUrl'
  | 'sourceStatus';

/** A video, with the choices made that every export shares. All are held at once, so it has only what a layout shows. */
export interface ExportedVideo extends Pick<VideoDetail, Shown>, Rendition {
  readonly key: string;
  /** Of its upload, or of its archiving where that is unknown. */
  readonly day: string;
  readonly group: Group;
  /** If a version was archived as a song. */
  readonly song: (Rendition & { readonly credit: SongCredit }) | undefined;
}

export function keyOf({ site, id }: Pick<VideoDetail, 'site' | 'id'>): string {
  return `${site}/${id}`;
}

export function identityOf(key: string): Pick<VideoDetail, 'site' | 'id'> {
  const slash = key.indexOf('/');
  return { site: key.slice(0, slash), id: key.slice(slash + 1) };
}

export function toExported(video: VideoDetail): ExportedVideo {
  const [played] = video.versions;
  if (!played) throw new Error(`${keyOf(video)} has no version.`);
  const sung = video.versions.find(({ song }) => song);
  const { site, id, title, description, channel, uploadDate, archivedAt, duration } = video;
  const { tags, language, chapters, sourceUrl, sourceStatus } = video;
  return {
    site,
    id,
    title,
    description,
    channel,
    uploadDate,
    archivedAt,
    duration,
    tags,
    language,
    chapters,
    sourceStatus,
    // It came from outside, and becomes a link.
    sourceUrl: /^https?:\/\//i.test(sourceUrl ?? '') ? sourceUrl : null,
    key: keyOf(video),
    day: uploadDate ?? archivedAt.slice(0, 10),
    group: groupOf(video),
    song: sung?.song && { ...renditionOf(video, sung), credit: sung.song },
    ...renditionOf(video, played),
  };
}

/** Each group with its items, in the order given. */
export function byGroup<Item>(
  items: readonly Item[],
  videoOf: (item: Item) => ExportedVideo,
): (Group & { items: Item[] })[] {
  const groups = new Map<string, Group & { items: Item[] }>();
  for (const item of items) {
    const { group } = videoOf(item);
    const gathered = groups.get(group.key) ?? { ...group, items: [] };
    gathered.items.push(item);
    groups.set(group.key, gathered);
  }
  return [...groups.values()];
}

/**
 * With its dot. An original keeps whatever ending its uploader gave it, and as `.html`, `.md` or `.nfo` it would act
 * as a page, or take the place of one. So media has only an ending that media is known by.
 */
export function extensionOf({ kind, name }: FileLink): string {
  const extension = extname(name);
  return kind !== 'media' || MEDIA_ENDING.test(extension) ? extension : '.bin';
}

function renditionOf({ versions }: VideoDetail, chosen: VersionDetail): Rendition {
  const files = [chosen, ...versions].flatMap((each) => each.files);
  return {
    version: chosen.version,
    media: mediaOf(chosen.files),
    poster: files.find(isKind('thumbnail')),
    subtitles: subtitlesIn(files),
  };
}

function groupOf({ site, channel }: VideoDetail): Group {
  const id = channel?.key ?? '';
  return {
    key: keyOf({ site, id }),
    site,
    id,
    name: channel?.name || (site === 'local' ? 'Uploads' : `From ${site}`),
  };
}

function subtitlesIn(files: readonly FileLink[]): Subtitle[] {
  return files
    .filter(isKind('subtitle'))
    .filter((file) => extensionOf(file) === '.vtt')
    .sort((a, b) => Number(a.automatic ?? false) - Number(b.automatic ?? false))
    .map((file) => ({ ...file, language: file.language?.replace(/[^\w-]/g, '').slice(0, 32) || 'und' }))
    .filter(
      ({ language }, at, all) =>
        all.findIndex((other) => other.language.toLowerCase() === language.toLowerCase()) === at,
    );
}
