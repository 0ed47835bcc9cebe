import type { FileLink } from '#libs/contracts';
import type { ExportedVideo } from './exported-video.js';
import type { Names } from './names.js';

interface Placed {
  /** Within the export's folder, with `/` between its parts. */
  readonly path: string;
  /** The key of the video that it belongs to. */
  readonly video?: string;
}

/** A file of the archive. */
export interface Copy extends Placed {
  readonly from: FileLink;
}

export interface Text extends Placed {
  /** Called once every copy is made. `read` gives the text of one, or nothing if it failed. */
  readonly render: (read: (path: string) => string | undefined) => string;
  /** Only a starting point: the user's own file of this name, or their changes to ours, are kept. */
  readonly isDefault?: boolean;
}

export type ExportFile = Copy | Text;

/** Decides what an export holds, and touches no disk. Videos come with the newest upload first. */
export type Layout = (videos: readonly ExportedVideo[], names: Names) => ExportFile[];

/** A file's path, as a relative address. */
export function hrefOf(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
