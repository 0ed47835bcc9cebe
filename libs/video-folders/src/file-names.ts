// What the names in a folder of downloaded videos mean.
import type { Identity } from '#libs/contracts';

/** Of two files of one video, the earlier kind is taken. Patchwork has some whose extension is "None". */
export const MEDIA_EXTENSIONS =
  'webm mkv mp4 m4v mov flv avi ts mpg mpeg wmv 3gp ogv none opus m4a mp3 ogg oga mka flac wav aac'.split(
    ' ',
  );
export const PICTURE_EXTENSIONS = ['jpg', 'jpeg', 'webp', 'png'];
export const SUBTITLE_EXTENSIONS = ['vtt', 'srt', 'ass', 'ssa', 'srv3', 'ttml', 'lrc'];

export interface FileName {
  readonly path: string;
  /** Empty, or ending in a slash. */
  readonly folder: string;
  readonly stem: string;
  /** In lower case, without its dot. */
  readonly extension: string;
}

export function readFileName(path: string): FileName {
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const name = path.slice(folder.length);
  const dot = name.lastIndexOf('.');
  if (dot < 0) return { path, folder, stem: name, extension: '' };
  return { path, folder, stem: name.slice(0, dot), extension: name.slice(dot + 1).toLowerCase() };
}

/** A download that was broken off, or one stream of a video that yt-dlp never merged. */
export function isUnfinished({ stem, extension }: FileName): boolean {
  return /^(part|ytdl|part-frag\d+)$/.test(extension) || /\.(temp|f\d+(-\w+)?)$/.test(stem);
}

/** The sites whose ids can be told by their shape. */
export function identityOfId(id: string): Identity | undefined {
  if (/^BV[0-9A-Za-z]{10}(_p\d+)?$/.test(id)) return { site: 'bilibili', videoId: id.replace(/_p1$/, '') };
  return /^[\w-]{11}$/.test(id) ? { site: 'youtube', videoId: id } : undefined;
}

/** Reads `Title [id]`, as yt-dlp names a file. */
export function readBracketedId(stem: string): { identity: Identity; title: string } | undefined {
  const last = [...stem.matchAll(/\[([\w-]+)\]/g)].findLast(([, id = '']) => identityOfId(id));
  const identity = identityOfId(last?.[1] ?? '');
  if (!last || !identity) return undefined;
  const title =
    stem.slice(0, last.index).trim() || stem.slice(last.index + last[0].length).replace(/^[\s-]+/, '');
  return { identity, title };
}
