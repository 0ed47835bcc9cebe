import { safeName } from '#libs/text';

export interface Song {
  readonly artist: string;
  readonly title: string;
}

export const DEFAULT_THRESHOLD = 85;

export const nameOf = ({ artist, title }: Song) => (artist ? `${artist} - ${title}` : title);

const STEM_BYTES = 120;

/** `Artist - Title`, as any file system takes it. */
export function fileStemOf(song: Song): string {
  const artist = safeName(song.artist, STEM_BYTES / 2) || 'Unknown';
  return `${artist} - ${safeName(song.title, STEM_BYTES - Buffer.byteLength(artist)) || 'Untitled'}`;
}
