import { Injectable } from '@nestjs/common';
import { bestRecords, readFolder, type VideoFolder } from '#libs/archive-records';
import { type CatalogCopy, Failure, GetCatalogCopies, type Identity } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Archive } from '#libs/object-store';

/** Reads a video from the archive, with the catalog's copy in place of any record that is bad. */
@Injectable()
export class FolderReader {
  constructor(
    private readonly archive: Archive,
    private readonly broker: Broker,
  ) {}

  /** Works while the catalog is down, so what it says must not be written back. `StateKeeper` is for that. */
  async read(video: Identity): Promise<VideoFolder> {
    const catalog = await this.copyOf(video).catch(unlessUnavailable);
    return bestRecords({ archive: await readFolder(this.archive, video), catalog });
  }

  async copyOf(video: Identity): Promise<CatalogCopy | undefined> {
    return (await this.copiesOf([video]))[0];
  }

  /** In order. Undefined for a video that the catalog has never read. */
  async copiesOf(videos: readonly Identity[]): Promise<(CatalogCopy | undefined)[]> {
    const copies: (CatalogCopy | null)[] = [];
    while (copies.length < videos.length) {
      const rest = videos.slice(copies.length).map(({ site, videoId }) => ({ site, videoId }));
      copies.push(...(await this.broker.call(GetCatalogCopies, { videos: rest })));
    }
    return copies.map((copy) => copy ?? undefined);
  }
}

export function unlessUnavailable(error: unknown): undefined {
  if (!isUnavailable(error)) throw error;
}

export function isUnavailable(error: unknown): error is Failure {
  return error instanceof Failure && error.code === 'unavailable';
}
