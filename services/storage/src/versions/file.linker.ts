import { Injectable } from '@nestjs/common';
import type { StagedFile } from '#libs/contracts';
import { ArchiveSettings, Links, StagingSettings } from '#libs/object-store';

/** Moves the files of `reprise import --link` into the archive. They are not hashed again until the scrub. */
@Injectable()
export class FileLinker {
  private readonly links?: Links;

  constructor(staging: StagingSettings, archive: ArchiveSettings) {
    this.links = Links.between(staging.address, archive.address);
  }

  /** Resolves to whether it did. Any other file is to be copied, which also finds what is wrong with one that has changed. */
  async link({ key: stagingKey, linked, size }: StagedFile, key: string): Promise<boolean> {
    if (!linked || (await this.links?.stagedSize(stagingKey)) !== size) return false;
    await this.links?.archive(stagingKey, key);
    return true;
  }
}
