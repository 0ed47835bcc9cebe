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
  readonly thumbnails: readonly string[];
  readonly subtitles: readonly { readonly path: string; readonly language: string }[];
  /** Whether its layout names files by their ids. Elsewhere, any word of eleven letters would pass for one. */
  readonly isNamedById: boolean;
}

export interface SkippedFile {
  readonly path: string;
  readonly reason: string;
}

const PATCHWORK_FOLDER = /^(.*\/)?(?:metadata|thumbnails|captions\/[^/]+)\/$/;

/**
 * Sorts paths into videos. It knows yt-dlp's folders, Patchwork's bucket, and `{id}/{id}.webm` mirrors.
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

  const media = bestMedia(files);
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
      thumbnails: claim(
        ...pictures.flatMap((name) => PICTURE_EXTENSIONS.map((ending) => `${name}.${ending}`)),
      ),
      subtitles: subtitlesOf.get(folder + stem) ?? [],
      isNamedById: title !== undefined || `/${folder}`.endsWith(`/${stem}/`) || patchworkRoots.has(folder),
    };
  });

  const taken = new Set(videos.flatMap(pathsOf));
  const skipped = files
    .filter(({ path }) => !taken.has(path))
    .map((file) => ({ path: file.path, reason: whyLeft(file) }));
  return { videos, skipped };
}

export function pathsOf({ media, info, title, description, thumbnails, subtitles }: FoundVideo): string[] {
  return [media, info, title, description, ...thumbnails, ...subtitles.map(({ path }) => path)].filter(
    (path) => path !== undefined,
  );
}

function keyOf({ folder, stem, extension }: FileName): string {
  return `${folder}${stem}.${extension}`;
}

function isMedia(file: FileName): boolean {
  // macOS leaves a `._` twin of each file on a foreign disk.
  return MEDIA_EXTENSIONS.includes(file.extension) && !isUnfinished(file) && !file.stem.startsWith('._');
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
function subtitlesByVideo(files: readonly FileName[]): Map<string, FoundVideo['subtitles']> {
  const videos = new Set(files.filter(isMedia).map(({ folder, stem }) => folder + stem));
  const found = new Map<string, FoundVideo['subtitles']>();
  for (const { path, folder, stem, extension } of files) {
    if (!SUBTITLE_EXTENSIONS.includes(extension)) continue;
    const [, name = stem, language = 'und'] = videos.has(folder + stem)
      ? []
      : (/^(.*)\.([\w-]{1,64})$/s.exec(stem) ?? []);
    const video = (videos.has(folder + name) ? folder : folder.replace(PATCHWORK_FOLDER, '$1')) + name;
    found.set(video, [...(found.get(video) ?? []), { path, language }]);
  }
  return found;
}

function whyLeft(file: FileName): string {
  if (isUnfinished(file)) return 'It is part of a download that did not finish.';
  if (isMedia(file)) return 'It is a second copy of a video, in another format.';
  if (file.path.endsWith('info.json'))
    return 'It has no media beside it. It may describe a channel or a playlist.';
  return 'It belongs to no video.';
}
