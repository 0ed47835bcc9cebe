import { Injectable } from '@nestjs/common';
import { archiveKeys, type Finding, GetCatalogRecord, type Identity, VideoDamaged } from '#libs/contracts';
import { Broker, Locks } from '#libs/messaging';
import { Archive, digestOf, isMissingObject } from '#libs/object-store';
import { log, pause } from '#libs/runtime';
import {
  FolderReader,
  listedFiles,
  titleOf,
  versionOfKey,
  type VideoFolder,
} from '../videos/folder.reader.js';
import { StateKeeper } from '../videos/state.keeper.js';
import { type Evidence, findingsOf, isDamage } from './findings.js';

/** A folder that changed this recently may be between two steps of a store or a purge. */
const SETTLING_MS = 2_000;

export interface Inspection extends Evidence {
  readonly findings: readonly Finding[];
}

export interface InspectOptions {
  readonly deep: boolean;
  readonly bytesPerSecond?: number;
  readonly signal?: AbortSignal;
}

@Injectable()
export class Inspector {
  constructor(
    private readonly archive: Archive,
    private readonly folders: FolderReader,
    private readonly keeper: StateKeeper,
    private readonly locks: Locks,
    private readonly broker: Broker,
  ) {}

  async inspect(video: Identity, options: InspectOptions): Promise<Inspection> {
    const hashes = new Map<string, string>();
    const first = await this.look(video, hashes, options);
    if (first.findings.length === 0) return first;
    // The bucket and the catalog are not read in one instant, so only what shows twice counts.
    const isBusy = [...first.folder.objects.values()].some(
      ({ modifiedAt }) => Date.now() - modifiedAt.getTime() < SETTLING_MS,
    );
    if (isBusy) await pause(SETTLING_MS);
    const second = await this.look(video, hashes, options);
    const findings: Finding[] = [];
    for (const finding of second.findings)
      if (!(await this.isBeingStored(video, finding))) findings.push(finding);
    return { ...second, findings };
  }

  /** Notes on the video that its files were hashed, and tells of damage that is new. */
  async record({ folder, findings }: Inspection): Promise<void> {
    const { video, state } = folder;
    const keys = findings.filter(isDamage).map(({ key }) => key);
    const at = new Date().toISOString();
    if (keys.some((key) => !state.verification?.damaged.includes(key))) {
      log.error({ ...video, keys }, 'a video is damaged');
      await this.broker.publish(VideoDamaged, { ...video, title: titleOf(folder), keys, at });
    }
    // Writing over a lost state would cost the catalog its copy, which is the last.
    if (keys.includes(archiveKeys.state(video)) || state.deletion?.purgedAt) return;
    await this.keeper.change(video, () => ({ verification: { at, damaged: keys } }));
  }

  /** A version's files lie in the bucket before its manifest does. */
  private async isBeingStored(video: Identity, { problem, key }: Finding): Promise<boolean> {
    const version = versionOfKey(video, key);
    if (problem !== 'orphaned' || !version) return false;
    return this.locks.isHeld(archiveKeys.version({ ...video, version }));
  }

  private async look(
    video: Identity,
    hashes: Map<string, string>,
    options: InspectOptions,
  ): Promise<Inspection> {
    const record = await this.broker.call(GetCatalogRecord, video);
    const folder = await this.folders.read(video);
    for (const key of keysToHash(folder, options).filter((each) => !hashes.has(each))) {
      try {
        const bytes = throttled(await this.archive.read(key), options.bytesPerSecond ?? Infinity);
        hashes.set(key, (await digestOf(bytes, options.signal)).sha256);
      } catch (error) {
        if (!isMissingObject(error)) throw error;
      }
    }
    const evidence = { folder, record, hashes };
    return { ...evidence, findings: findingsOf(evidence) };
  }
}

/** A quick look must not pass a file that the last hashing found wrong. */
function keysToHash({ manifests, objects, state }: VideoFolder, { deep }: InspectOptions): string[] {
  return listedFiles(manifests)
    .filter(({ key, size }) => objects.get(key)?.size === size)
    .map(({ key }) => key)
    .filter((key) => deep || state.verification?.damaged.includes(key));
}

/** Passes a stream on no faster than this on average. */
export async function* throttled(
  source: AsyncIterable<Uint8Array>,
  bytesPerSecond: number,
): AsyncGenerator<Uint8Array> {
  const startedAt = performance.now();
  let bytes = 0;
  for await (const piece of source) {
    yield piece;
    bytes += piece.length;
    const aheadMs = (bytes / bytesPerSecond) * 1000 - (performance.now() - startedAt);
    if (aheadMs >= 1) await pause(aheadMs);
  }
}
