export interface FileKindFacts {
  readonly label: string;
}

/** The files that a version can hold. A kind also begins its files' names in the archive. */
export const FILE_KINDS = {
  media: { label: 'Media' },
  original: { label: 'Original file' },
  thumbnail: { label: 'Thumbnail' },
  info: { label: 'Metadata' },
  subtitle: { label: 'Subtitles' },
  font: { label: 'Font of its subtitles' },
  /** As the site gave it: YouTube's `live_chat.json`, or Bilibili's `danmaku.xml`. */
  chat: { label: 'Chat' },
  /** The `comments` array of yt-dlp's info.json. */
  comments: { label: 'Comments' },
} as const satisfies Record<string, FileKindFacts>;

export type FileKind = keyof typeof FILE_KINDS;

const isKnown = (name: string): name is FileKind => Object.hasOwn(FILE_KINDS, name);

/** A kind of a later release goes by its name. Its files are stored, checked and served like any other. */
export function fileKindNamed(name: string): FileKindFacts {
  return isKnown(name) ? FILE_KINDS[name] : { label: name };
}

/** A file that is read back may be of any kind, so this is how the compiler gets to check the one asked for. */
export function isKind(kind: FileKind): (file: { kind: string }) => boolean {
  return (file) => file.kind === kind;
}
