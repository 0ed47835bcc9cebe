import { Injectable } from '@nestjs/common';
import { archiveKeys, FindAbandoned } from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Archive, Staging } from '#libs/object-store';
import { log } from '#libs/runtime';
import { Chore } from '../chore.js';
import { SweepSettings } from '../storage.settings.js';

const FOLDERS_PER_QUESTION = 500;

/** Removes what dead workers and broken-off uploads left behind. */
@Injectable()
export class SweepChore extends Chore {
  constructor(
    private readonly staging: Staging,
    private readonly archive: Archive,
    private readonly broker: Broker,
    private readonly settings: SweepSettings,
  ) {
    super();
  }

  protected async round(signal: AbortSignal): Promise<void> {
    const cutoff = new Date(Date.now() - this.settings.abandonedSeconds * 1000);
    // Intake knows of an attempt before its folder exists, but of an upload only once it is complete.
    const attempts = await this.folders('requests/', 3);
    const sources = await this.folders('sources/', 3);
    const uploads = await this.folders('uploads/', 2, cutoff);
    const folders = await this.removeAbandoned([...attempts, ...sources, ...uploads], signal);
    const unfinished =
      (await this.staging.abortUploads('', cutoff)) +
      (await this.archive.abortUploads(archiveKeys.root, cutoff));
    if (folders + unfinished > 0) log.info({ folders, unfinished }, 'swept');
  }

  private async folders(prefix: string, depth: number, untouchedSince?: Date): Promise<string[]> {
    const isOld = new Map<string, boolean>();
    for await (const { key, modifiedAt } of this.staging.list(prefix)) {
      const folder = `${key.split('/', depth).join('/')}/`;
      isOld.set(folder, (isOld.get(folder) ?? true) && (!untouchedSince || modifiedAt < untouchedSince));
    }
    return [...isOld.keys()].filter((folder) => isOld.get(folder));
  }

  private async removeAbandoned(candidates: readonly string[], signal: AbortSignal): Promise<number> {
    let removed = 0;
    for (let start = 0; start < candidates.length; start += FOLDERS_PER_QUESTION) {
      const folders = candidates.slice(start, start + FOLDERS_PER_QUESTION);
      for (const folder of await this.broker.call(FindAbandoned, { folders })) {
        signal.throwIfAborted();
        await this.staging.removeFolder(folder);
        removed++;
      }
    }
    return removed;
  }
}
