import { Injectable } from '@nestjs/common';
import {
  bestRecords,
  listedFiles,
  readFolder,
  type StoredFolder,
  versionOfKey,
  type VideoFolder,
} from '#libs/archive-records';
import {
  archiveKeys,
  type CatalogCopy,
  Failure,
  type Finding,
  type Identity,
  type Side,
} from '#libs/contracts';
import { Locks } from '#libs/messaging';
import type { Bucket } from '#libs/object-store';
import { describeError, pause, withDeadline } from '#libs/runtime';
import { Sides } from '../sides/sides.js';
import { hashOf, type Pace } from '../sides/transfer.js';
import type { Mandate } from '../sides/trouble.js';
import { FolderReader } from '../videos/folder.reader.js';
import { type Evidence, findingsOf, type Hashes, notedDamage } from './findings.js';

/** A folder that changed this recently may be between two steps of a store or a purge. */
const SETTLING_MS = 2_000;
const MIRROR_PATIENCE_MS = 20_000;

export interface Inspection extends Evidence {
  readonly findings: readonly Finding[];
}

export interface InspectOptions extends Pace {
  readonly deep: boolean;
  readonly mandate: Mandate;
  readonly archiveOnly?: boolean;
}

/** Looks at one video on both sides, and writes nothing. */
@Injectable()
export class Inspector {
  constructor(
    private readonly sides: Sides,
    private readonly folders: FolderReader,
    private readonly locks: Locks,
  ) {}

  /** Throws if the video's loss is part of a greater one. `catalog` was read just before. */
  async inspect(
    video: Identity,
    catalog: CatalogCopy | undefined,
    options: InspectOptions,
  ): Promise<Inspection> {
    const hashes = { archive: new Map<string, string>(), mirror: new Map<string, string>() };
    const first = await this.look(video, catalog, hashes, options);
    if (first.findings.length === 0) return first;

    if (options.mandate !== 'forced') {
      const lacking = first.findings.filter(({ problem }) => problem === 'missing').map(({ side }) => side);
      for (const side of new Set(lacking)) await this.sides.look(side, { thorough: true });
      this.sides.stopIfVanished(options.mandate);
    }

    // The buckets and the catalog are not read in one instant, so only what shows twice counts.
    const isBusy = [...first.archive.objects.values()].some(
      ({ modifiedAt }) => Date.now() - modifiedAt.getTime() < SETTLING_MS,
    );
    if (isBusy) await pause(SETTLING_MS);
    return this.lookAgain(first, options);
  }

  /** Hashes nothing that was hashed before. */
  async lookAgain({ folder: { video }, hashes }: Inspection, options: InspectOptions): Promise<Inspection> {
    const inspection = await this.look(video, await this.folders.copyOf(video), hashes, options);
    const findings: Finding[] = [];
    for (const finding of inspection.findings)
      if (!(await this.isBeingStored(video, finding))) findings.push(finding);
    return { ...inspection, findings };
  }

  /** A version's files lie in the bucket before its manifest does. */
  private async isBeingStored(video: Identity, { problem, key }: Finding): Promise<boolean> {
    const version = versionOfKey(video, key);
    if (problem !== 'orphaned' || !version) return false;
    return this.locks.isHeld(archiveKeys.version({ ...video, version }));
  }

  private async look(
    video: Identity,
    catalog: CatalogCopy | undefined,
    hashes: Hashes,
    options: InspectOptions,
  ): Promise<Inspection> {
    const archive = await readFolder(this.sides.archive, video);
    const listed = await this.inMirror(options, (bucket) =>
      withDeadline(readFolder(bucket, video), MIRROR_PATIENCE_MS, 'The mirror'),
    );
    const folder = bestRecords({ archive, catalog, mirror: listed });

    const hash = async (side: Side, bucket: Bucket, stored: StoredFolder) => {
      for (const key of keysToHash(side, stored, folder, options).filter((each) => !hashes[side].has(each))) {
        const sha256 = await hashOf(bucket, key, options);
        if (sha256) hashes[side].set(key, sha256);
      }
      return stored;
    };
    await hash('archive', this.sides.archive, archive);
    const mirror = listed && (await this.inMirror(options, (bucket) => hash('mirror', bucket, listed)));

    const evidence = { archive, mirror, catalog, folder, hashes };
    return { ...evidence, findings: findingsOf(evidence) };
  }

  /** Undefined if there is no mirror to look at. One that is down holds up no check of the archive. */
  private async inMirror<T>(
    options: InspectOptions,
    work: (bucket: Bucket) => Promise<T>,
  ): Promise<T | undefined> {
    const bucket = options.archiveOnly ? undefined : this.sides.usableMirror(options.mandate);
    try {
      return bucket && (await work(bucket));
    } catch (cause) {
      options.signal?.throwIfAborted();
      await this.sides.look('mirror');
      if (!this.sides.usableMirror(options.mandate)) return undefined;
      throw new Failure('unavailable', `The mirror failed to give a file: ${describeError(cause)}`, {
        cause,
      });
    }
  }
}

/** A quick look must not pass a file that the last hashing found wrong. */
function keysToHash(
  side: Side,
  { objects }: StoredFolder,
  folder: VideoFolder,
  { deep }: InspectOptions,
): string[] {
  return listedFiles(folder.manifests)
    .filter(({ key, size }) => objects.get(key)?.size === size)
    .map(({ key }) => key)
    .filter((key) => deep || notedDamage(folder.state, side).includes(key));
}
