/** From the best to keep to the worst. `cdg+mp3` is the pair of files, or its zip. */
export const SONG_TYPES = ['mp4', 'video', 'cdg+mp3', 'mp3', 'audio', 'cdg', 'other'] as const;
export type SongType = (typeof SONG_TYPES)[number];

export const TYPE_NAMES: Readonly<Record<SongType, string>> = {
  mp4: 'MP4',
  video: 'other video',
  'cdg+mp3': 'CDG+MP3',
  mp3: 'MP3',
  audio: 'other audio',
  cdg: 'CDG',
  other: 'other',
};

const typed = (type: SongType, extensions: string) =>
  extensions.split(' ').map((name) => [name, type] as const);

const TYPES = new Map([
  ...typed('mp4', 'mp4 m4v'),
  ...typed('video', 'mkv webm avi mov mpg mpeg wmv flv vob'),
  ...typed('cdg+mp3', 'zip'),
  ...typed('mp3', 'mp3'),
  ...typed('audio', 'm4a aac ogg oga opus flac wav wma'),
  ...typed('cdg', 'cdg'),
]);

export const isSongFile = (extension: string) => TYPES.has(extension);

export const typeOfFile = (path: string): SongType => TYPES.get(extensionOf(path)) ?? 'other';

// Lists come from other machines, so paths are read by either kind of slash wherever this runs.

export function extensionOf(path: string): string {
  return /\.(\w{2,4})\s*$/.exec(path.slice(-12))?.[1]?.toLowerCase() ?? '';
}

export function stemOf(path: string): string {
  const name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  return extensionOf(name) ? name.slice(0, name.lastIndexOf('.')) : name;
}

export function foldersOf(path: string): string[] {
  return path
    .split(/[\\/]+/)
    .slice(0, -1)
    .filter(Boolean);
}

/** The same for every spelling of one file's path. Windows ignores case, and other systems may not. */
export function fileKey(path: string): string {
  const plain = path
    .trim()
    .normalize('NFC')
    .replace(/[\\/]+(?:\.[\\/]+)*/g, '/')
    .replace(/^\.\//, '');
  return /^[a-z]:|\\/i.test(path) ? plain.toLowerCase() : plain;
}
