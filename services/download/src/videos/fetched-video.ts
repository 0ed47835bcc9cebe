import type { Identity, NewFile, Origin, VideoMetadata, Warning } from '#libs/contracts';

/** A file on this machine, and the name that it will have in staging. */
export interface LocalFile extends NewFile {
  readonly path: string;
  readonly name: string;
}

/** A video on this machine's disk, from its source or from another archive. */
export interface FetchedVideo {
  readonly identity: Identity;
  readonly metadata: VideoMetadata;
  readonly files: readonly LocalFile[];
  readonly origin: Origin;
  readonly fetchedHeight?: number;
  readonly offeredHeight?: number;
  readonly warnings: readonly Warning[];
}
