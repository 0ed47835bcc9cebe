// Walks a library one folder at a time, so that memory follows its largest folder and not its size.
import { readdir, realpath, stat } from 'node:fs/promises';
import { sep } from 'node:path';
import { describeError, errorCode } from '#libs/runtime';
import { decodeName } from '#libs/text-files';
import type { SkippedFile } from '#libs/video-folders';

/** Folders whose files belong to the videos of the folder above. */
const ANNEX = /^(metadata|thumbnails|captions|\.metube|\.reprise-export)$/;
/** Bins, snapshots and previews that systems keep among people's files. */
const NOT_THE_LIBRARY =
  /^(\.Trash.*|\$RECYCLE\.BIN|#recycle|#snapshot|@eaDir|@Recycle|\.snapshots?|\.zfs|\.stversions|__MACOSX)$/i;

/** One folder, with its annexes. Paths start at the library's root, and are parted by slashes. */
export interface Shelf {
  /** Empty, or ending in a slash. */
  readonly folder: string;
  /** Where each file lies. A name need not be text in any encoding, so only its bytes can open it. */
  readonly files: Map<string, Buffer>;
  readonly skipped: SkippedFile[];
}

type Subfolder = readonly [folder: string, place: Buffer];

/** A folder comes before those inside it. Links are followed, each folder once. */
export async function* shelvesOf(root: string, encoding?: string): AsyncGenerator<Shelf> {
  const top = await realpath(root, 'buffer');
  const followed = new Set<string>();

  async function fill(shelf: Shelf, [folder, place]: Subfolder, below: Subfolder[]): Promise<void> {
    const entries = await readdir(place, { withFileTypes: true, encoding: 'buffer' });
    for (const entry of entries.sort((a, b) => Buffer.compare(Buffer.from(a.name), Buffer.from(b.name)))) {
      const bytes = Buffer.from(entry.name);
      const name = decodeName(bytes, encoding);
      const [path, at] = [folder + name, Buffer.concat([place, Buffer.from(sep), bytes])];
      const skip = (reason: string) => shelf.skipped.push({ path, reason });
      try {
        const kind = entry.isSymbolicLink() ? await stat(at) : entry;
        if (kind.isFile()) {
          if (shelf.files.has(path)) skip('Another file has the same name, in another encoding.');
          else shelf.files.set(path, at);
        } else if (!kind.isDirectory()) skip('It is neither a file nor a folder.');
        else if (NOT_THE_LIBRARY.test(name)) skip("It is a bin, or another of the system's own folders.");
        else if (entry.isSymbolicLink() && !(await isNew(at)))
          skip('It is a link to a folder that is read already.');
        else if (ANNEX.test(name) || (folder !== shelf.folder && folder.endsWith('captions/')))
          await fill(shelf, [`${path}/`, at], below);
        else below.push([`${path}/`, at]);
      } catch (error) {
        skip(cannotRead(error));
      }
    }
  }

  async function isNew(link: Buffer): Promise<boolean> {
    const target = (await realpath(link, 'latin1')) + sep;
    if (target.startsWith(top.toString('latin1') + sep) || followed.has(target)) return false;
    followed.add(target);
    return true;
  }

  async function* walk(subfolder: Subfolder): AsyncGenerator<Shelf> {
    const shelf: Shelf = { folder: subfolder[0], files: new Map(), skipped: [] };
    const below: Subfolder[] = [];
    await fill(shelf, subfolder, below).catch((cause: unknown) => {
      if (!shelf.folder) throw new Error(`${root}: ${cannotRead(cause)}`, { cause });
      shelf.skipped.push({ path: shelf.folder, reason: cannotRead(cause) });
    });
    yield shelf;
    for (const each of below) yield* walk(each);
  }

  yield* walk(['', top]);
}

function cannotRead(error: unknown): string {
  return `It cannot be read (${errorCode(error) ?? describeError(error)}).`;
}
