import { Injectable } from '@nestjs/common';
import { SONG_FILES, SONG_RESULT_NAME } from '#libs/contracts';
import { Staging } from '#libs/object-store';
import { Chore } from '../chore.js';

const KEPT_MS = 3_600_000;

/** Removes the songs that were cut for viewers, and the copies that they were cut from. */
@Injectable()
export class SongFilesChore extends Chore {
  constructor(private readonly staging: Staging) {
    super();
  }

  protected async round(): Promise<void> {
    const old: string[] = [];
    for await (const { key, modifiedAt } of this.staging.list(SONG_FILES)) {
      if (Date.now() - Number(modifiedAt) > KEPT_MS) old.push(key);
    }
    // A result promises its file, so it goes first, though it is the younger.
    await this.staging.remove(old.map((key) => key.replace(/[^/]+$/, SONG_RESULT_NAME)));
    await this.staging.remove(old);
  }
}
