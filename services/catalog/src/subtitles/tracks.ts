import { archiveKeys, type Manifest } from '#libs/contracts';
import { isKind } from '#libs/formats';

/** A day of automatic captions is about half of this. */
const LARGEST_TRACK_BYTES = 24 * 1024 ** 2;

/** A subtitle file in the archive. */
export interface Track {
  readonly key: string;
  readonly language: string | null;
}

/** The subtitles to search: for each language the newest, and one that a person made before any other. */
export function tracksOf(newestFirst: readonly Manifest[]): Track[] {
  return newestFirst
    .flatMap((manifest) =>
      manifest.files.map((file) => ({ ...file, key: archiveKeys.file(manifest, file.name) })),
    )
    .filter(isKind('subtitle'))
    .filter(({ name, size }) => /\.(vtt|srt)$/.test(name) && size <= LARGEST_TRACK_BYTES)
    .sort((a, b) => Number(a.automatic ?? false) - Number(b.automatic ?? false))
    .filter(({ language }, at, all) => all.findIndex((other) => other.language === language) === at)
    .map(({ key, language }) => ({ key, language: language ?? null }));
}
