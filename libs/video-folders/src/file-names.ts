import { lookup } from 'mime-types';
// What the names in a folder of downloaded videos mean.

/** Of two files of one video, the earlier kind is taken. Patchwork has some whose extension is "None". */
export const MEDIA_EXTENSIONS = [
  'webm mkv mp4 m4v mov flv f4v avi ts m2ts mts mpg mpeg vob wmv asf 3gp 3g2 ogv none',
  'opus m4a m4b mp3 ogg oga weba mka flac wav aif aiff aac ac3 wma',
].flatMap((line) => line.split(' '));
export const PICTURE_EXTENSIONS = ['jpg', 'jpeg', 'webp', 'png'];
export const SUBTITLE_EXTENSIONS = ['vtt', 'srt', 'ass', 'ssa', 'srv3', 'ttml', 'lrc'];

/** Its folder and stem are composed (NFC), since macOS may have decomposed one name of a pair. */
export interface FileName {
  readonly path: string;
  /** Empty, or ending in a slash. */
  readonly folder: string;
  readonly stem: string;
  /** In lower case, without its dot. */
  readonly extension: string;
}

export function readFileName(path: string): FileName {
  const composed = path.normalize('NFC');
  const folder = composed.slice(0, composed.lastIndexOf('/') + 1);
  const name = composed.slice(folder.length);
  const dot = name.lastIndexOf('.');
  if (dot < 0) return { path, folder, stem: name, extension: '' };
  return { path, folder, stem: name.slice(0, dot), extension: name.slice(dot + 1).toLowerCase() };
}

/** A download that was broken off, or one stream of a video that yt-dlp never merged. */
export function isUnfinished({ stem, extension }: FileName): boolean {
  return /^(part|ytdl|part-frag\d+)$/.test(extension) || /\.(temp|f\d+(-\w+)?)$/.test(stem);
}

export function typeOf(extension: string): string {
  return lookup(extension) || 'application/octet-stream';
}
