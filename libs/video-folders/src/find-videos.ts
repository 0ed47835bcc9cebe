import { CHAT_ENDINGS } from './chat-files.js';
import {
  type FileName,
  isUnfinished,
  MEDIA_EXTENSIONS,
  PICTURE_EXTENSIONS,
  readFileName,
  SUBTITLE_EXTENSIONS,
} from './file-names.js';

/** The paths of one video's files. */
export interface FoundVideo {
  readonly media: string;
  readonly info?: string;
  readonly title?: string;
  readonly description?: string;
  readonly nfo?: string;
  readonly chat?: string;
  readonly comments?: string;
  /** The Markdown page of a Jekyll export. */
  readonly page?: string;
  readonly thumbnails: readonly string[];
  readonly subtitles: readonly FoundSubtitle[];
  /** Whether its layout names files by their ids. Elsewhere, any word of eleven letters would pass for one. */
  readonly isNamedById: boolean;
}

export interface FoundSubtitle {
  readonly path: string;
  readonly language: string;
  /** What sets it apart from its language's full subtitles, such as `forced`. */
  readonly marks: readonly string[];
}

export interface SkippedFile {
  readonly path: string;
  readonly reason: string;
}

const PATCHWORK_FOLDER = /^(.*\/)?(?:metadata|thumbnails|captions\/[^/]+)\/$/;
/** What Kodi, Plex and Jellyfin allow beside a subtitle's language. `hi` is one only after a language. */
const SUBTITLE_MARK = /^(forced|foreign|sdh|cc|default)$/i;
/** How `--split-chapters` names a piece: `Title - 001 Chapter [id]`. */
const CHAPTER = /^(.*) - \d{3} .*( \[[\w-]+\])$/s;

/**
 * Sorts paths into videos. It knows side files beside their video, Patchwork's bucket, and `{id}/{id}.webm` mirrors.
 * Paths are parted by slashes. Each ends up in one video or among the skipped.
 */
export function findVideos(paths: readonly string[]): { videos: FoundVideo[]; skipped: SkippedFile[] } {
  const files = paths.toSorted().map(readFileName);
  const unclaimed = new Map(files.map((file) => [keyOf(file), file]));
  const claim = (...keys: string[]) =>
    keys.flatMap((key) => {
      const file = unclaimed.get(key);
      unclaimed.delete(key);
      return file ? [file.path] : [];
    });
  const subtitlesOf = subtitlesByVideo(files);
  const patchworkRoots = new Set(
    files.flatMap(({ folder }) =>
      PATCHWORK_FOLDER.test(folder) ? [folder.replace(PATCHWORK_FOLDER, '$1')] : [],
    ),
  );

  const chapters = splitChapters(files.filter(isMedia));
  const media = bestMedia(files.filter((file) => !chapters.has(file)));
  const videosIn = new Map<string, number>();
  for (const { folder } of media) videosIn.set(folder, (videosIn.get(folder) ?? 0) + 1);

  const videos = media.map(({ path, folder, stem }): FoundVideo => {
    const own = (name: string) => (videosIn.get(folder) === 1 ? [folder + name] : []);
    const pictures = [
      folder + stem,
      `${folder}${stem}-thumb`,
      `${folder}thumbnails/${stem}`,
      ...own('thumbnail'),
    ];
    const isInOwnFolder = `/${folder}`.endsWith(`/${stem}/`);
    const [title] = claim(...own('title.txt'));
    return {
      media: path,
      info: claim(
        `${folder}${stem}.info.json`,
        `${folder}metadata/${stem}.info.json`,
        ...own('info.json'),
      )[0],
      title,
      description: claim(...own('description.txt'), `${folder}${stem}.description`)[0],
      nfo: claim(`${folder}${stem}.nfo`, ...own('movie.nfo'))[0],
      chat: claim(...CHAT_ENDINGS.map((ending) => `${folder}${stem}.${ending}`))[0],
      comments: claim(`${folder}${stem}.comments.json`)[0],
      page: isInOwnFolder ? claim(`${folder}${stem}.md`)[0] : undefined,
      thumbnails: claim(
        ...pictures.flatMap((name) => PICTURE_EXTENSIONS.map((ending) => `${name}.${ending}`)),
      ),
      subtitles: subtitlesOf.get(folder + stem) ?? [],
      isNamedById: title !== undefined || isInOwnFolder || patchworkRoots.has(folder),
    };
  });

  const taken = new Set(videos.flatMap(pathsOf));
  const skipped = files
    .filter(({ path }) => !taken.has(path))
    .map((file) => ({
      path: file.path,
      reason: chapters.has(file) ? 'It is one chapter of a video, split off.' : whyLeft(file),
    }));
  return { videos, skipped };
}

export function pathsOf(found: FoundVideo): string[] {
  const { media, info, title, description, nfo, chat, comments, page, thumbnails, subtitles } = found;
  return [
    media,
    info,
    title,
    description,
    nfo,
    chat,
    comments,
    page,
    ...thumbnails,
    ...subtitles.map(({ path }) => path),
  ].filter((path) => path !== undefined);
}

function keyOf({ folder, stem, extension }: FileName): string {
  return `${folder}${stem}.${extension}`;
}

export function isMedia(file: FileName): boolean {
  // macOS leaves a `._` twin of each file on a foreign disk.
  return MEDIA_EXTENSIONS.includes(file.extension) && !isUnfinished(file) && !file.stem.startsWith('._');
}

/** The pieces of a video that lie beside it, or beside each other. One alone may have a title that looks so. */
function splitChapters(media: readonly FileName[]): Set<FileName> {
  const wholeOf = ({ folder, stem }: FileName) => folder + stem.replace(CHAPTER, '$1$2');
  const firstStems = new Map<string, string>();
  const split = new Set<string>();
  for (const file of media) {
    const first = firstStems.get(wholeOf(file)) ?? file.stem;
    firstStems.set(wholeOf(file), first);
    if (first !== file.stem) split.add(wholeOf(file));
  }
  return new Set(media.filter((file) => CHAPTER.test(file.stem) && split.has(wholeOf(file))));
}

function bestMedia(files: readonly FileName[]): FileName[] {
  const rank = ({ extension }: FileName) => MEDIA_EXTENSIONS.indexOf(extension);
  const best = new Map<string, FileName>();
  for (const file of files.filter(isMedia)) {
    const rival = best.get(file.folder + file.stem);
    if (!rival || rank(file) < rank(rival)) best.set(file.folder + file.stem, file);
  }
  return [...best.values()];
}

/** By the path of their video, less its extension. */
function subtitlesByVideo(files: readonly FileName[]): Map<string, FoundSubtitle[]> {
  const videos = new Set(files.filter(isMedia).map(({ folder, stem }) => folder + stem));
  const found = new Map<string, FoundSubtitle[]>();
  for (const { path, folder, stem, extension } of files) {
    if (!SUBTITLE_EXTENSIONS.includes(extension)) continue;
    const parts = stem.split('.');
    // The longest name wins, since a title may hold dots.
    for (let length = parts.length; length >= Math.max(1, parts.length - 3); length--) {
      const name = parts.slice(0, length).join('.');
      const video = [folder + name, folder.replace(PATCHWORK_FOLDER, '$1') + name].find((each) =>
        videos.has(each),
      );
      if (video === undefined) continue;
      found.set(video, [...(found.get(video) ?? []), { path, ...readLabels(parts.slice(length)) }]);
      break;
    }
  }
  return found;
}

function readLabels(labels: readonly string[]): Omit<FoundSubtitle, 'path'> {
  const safe = labels.map((label) => label.replace(/[^\w-]/g, '').slice(0, 40)).filter(Boolean);
  const at = safe.findIndex((label) => !SUBTITLE_MARK.test(label));
  return { language: safe[at] ?? 'und', marks: safe.filter((_, index) => index !== at) };
}

function whyLeft(file: FileName): string {
  if (isUnfinished(file)) return 'It is part of a download that did not finish.';
  if (isMedia(file)) return 'It is a second copy of a video, in another format.';
  if (file.path.endsWith('info.json'))
    return 'It has no media beside it. It may describe a channel or a playlist.';
  return 'It belongs to no video.';
}
