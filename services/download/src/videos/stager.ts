import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { stagingFolders, type Ticket } from '#libs/contracts';
import { Staging, UnreadableObject } from '#libs/object-store';
import { backoff, log, pause } from '#libs/runtime';
import { StagedCopy } from './copies.js';
import type { FetchedVideo, LocalFile } from './fetched-video.js';

/** Written last, so a copy without one is half staged, and does not count. */
const RECORD_NAME = 'copy.json';

/** About half an hour in all. */
const MOST_WAITS = 66;
const WAIT_MS = { first: 250, factor: 2, most: 30_000 };

/**
 * Moves fetched videos from this machine's disk to where any stage can reach them, and finds them again.
 * Only the bucket knows of a copy, so it is found after the broker or intake has forgotten the attempt.
 */
@Injectable()
export class Stager {
  constructor(private readonly staging: Staging) {}

  /** Until this ends, the only copy may be the one on this disk, which a failed job would remove. So it outwaits S3. */
  async stage(ticket: Ticket, fetched: FetchedVideo, signal: AbortSignal): Promise<StagedCopy> {
    const folder = `${stagingFolders.source(ticket)}${randomUUID()}/`;
    for (let waits = 0; ; waits++) {
      try {
        return await this.write(folder, ticket, fetched, signal);
      } catch (err) {
        if (signal.aborted || waits === MOST_WAITS) throw err;
        log.warn({ err }, 'could not stage the download; trying again');
        await pause(backoff(waits, WAIT_MS), signal);
      }
    }
  }

  async copiesFor(ticket: Ticket): Promise<StagedCopy[]> {
    const copies: StagedCopy[] = [];
    for await (const folder of this.staging.children(stagingFolders.source(ticket))) {
      const copy = await this.staging.findJson(folder + RECORD_NAME, StagedCopy).catch((error: unknown) => {
        if (!(error instanceof UnreadableObject)) throw error;
      });
      if (copy) copies.push(copy);
    }
    return copies;
  }

  private async write(
    folder: string,
    { attempt }: Ticket,
    fetched: FetchedVideo,
    signal: AbortSignal,
  ): Promise<StagedCopy> {
    const { identity, origin, fetchedHeight, offeredHeight, warnings } = fetched;
    const metadataKey = `${folder}metadata.json`;
    const [files] = await Promise.all([
      Promise.all(fetched.files.map((file) => this.put(folder, file, signal))),
      this.staging.putJson(metadataKey, fetched.metadata),
    ]);
    const video = {
      ...identity,
      metadataKey,
      files,
      origin,
      fetchedHeight,
      offeredHeight,
      warnings: [...warnings],
    };
    const copy = { attempt, video };
    await this.staging.putJson(folder + RECORD_NAME, copy);
    return copy;
  }

  private async put(folder: string, { path, name, ...facts }: LocalFile, signal: AbortSignal) {
    const key = folder + name;
    const digest = await this.staging.putFile(key, path, { contentType: facts.contentType, signal });
    return { ...facts, ...digest, key };
  }
}
