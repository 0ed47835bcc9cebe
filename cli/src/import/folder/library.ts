import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { sep } from 'node:path';
import { Failure, type Identity } from '#libs/contracts';
import { textOf, wholeText } from '#libs/text-files';
import {
  type Clue,
  type DescribedVideo,
  describeVideo,
  findVideos,
  type FoundVideo,
  HeaderReader,
  isMedia,
  ledgerAt,
  type MediaHeader,
  readFileName,
  type SkippedFile,
  type Surroundings,
  whyUnreadable,
} from '#libs/video-folders';
import { type Shelf, shelvesOf } from './shelves.js';
import type { TubeArchivistCache } from './tube-archivist-cache.js';

/** A video on disk, which has not been looked into yet. */
export interface ShelvedVideo {
  readonly path: string;
  read(): Promise<LibraryVideo>;
}

export interface LibraryVideo extends DescribedVideo {
  readonly path: string;
  /** Where its media lies. */
  readonly place: Buffer;
  /** Where a side file lies. */
  readonly locate: (path: string) => Buffer;
  readonly size: number;
  readonly header?: MediaHeader;
}

/** What the ledgers of one folder say of the files in and under it. */
interface Notes {
  readonly folder: string;
  readonly clues: Map<string, Clue>;
}

/** A folder that someone brings. It is only ever read. */
export class Library {
  private readonly headers = new HeaderReader();

  constructor(
    private readonly root: string,
    private readonly cache: TubeArchivistCache,
    private readonly encoding?: string,
  ) {}

  /** `onSkipped` hears of every file that belongs to none of them. */
  async *videos(onSkipped: (file: SkippedFile) => void = () => undefined): AsyncGenerator<ShelvedVideo> {
    const root = `${await realpath(this.root)}/`.replaceAll(sep, '/');
    let notes: Notes[] = [];
    for await (const shelf of shelvesOf(this.root, this.encoding)) {
      const own = await readLedgers(shelf);
      notes = [own, ...notes.filter(({ folder }) => shelf.folder.startsWith(folder))];
      const paths = [...shelf.files.keys()].filter((path) => !this.cache.holds(root + path));
      const { videos, skipped } = findVideos(paths);
      for (const file of [...shelf.skipped, ...skipped]) onSkipped(file);

      for (const found of videos) {
        const noted = notes.map(({ clues }) => clues.get(found.media.normalize('NFC'))).find(Boolean);
        yield { path: found.media, read: () => this.read(found, shelf, { root, noted }) };
      }
    }
  }

  private async read(found: FoundVideo, { files }: Shelf, around: Surroundings): Promise<LibraryVideo> {
    const locate = (path: string) => files.get(path) ?? Buffer.from(path);
    const place = locate(found.media);
    const { size } = await stat(place);
    if (size === 0) throw new Failure('bad_media', 'It is empty.');
    const header = await this.headers.read(place);
    const recall = (video: Identity) => this.cache.recall(video);
    const video = await describeVideo(found, (path) => createReadStream(locate(path)), {
      ...around,
      header,
      recall,
    });
    return { ...video, path: found.media, place, locate, size, header };
  }
}

/** Takes the ledgers off a shelf. A broken one is named, and its videos are told in other ways. */
async function readLedgers({ folder, files, skipped }: Shelf): Promise<Notes> {
  const clues = new Map<string, Clue>();
  for (const [path, place] of files) {
    const ledger = ledgerAt(path.slice(folder.length));
    if (!ledger) continue;
    files.delete(path);
    try {
      const text = await wholeText(await textOf(createReadStream(place)));
      for (const [name, clue] of ledger.read(text)) {
        if (isMedia(readFileName(name))) clues.set((folder + name).normalize('NFC'), clue);
      }
    } catch (error) {
      skipped.push({ path, reason: whyUnreadable(error) });
    }
  }
  return { folder, clues };
}
