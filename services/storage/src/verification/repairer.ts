import { Injectable } from '@nestjs/common';
import {
  fileFault,
  keysOfVersion,
  type ListedFile,
  listedFiles,
  seal,
  versionOfKey,
  type VideoFolder,
  writeRecord,
} from '#libs/archive-records';
import { archiveKeys, type Finding, type Side } from '#libs/contracts';
import { Locks } from '#libs/messaging';
import type { Bucket } from '#libs/object-store';
import { Sides } from '../sides/sides.js';
import { type Pace, transfer } from '../sides/transfer.js';
import { FolderReader } from '../videos/folder.reader.js';
import { StateKeeper } from '../videos/state.keeper.js';
import type { Inspection } from './inspector.js';

export type Repair = NonNullable<Finding['repair']>;

const SET_ASIDE_FOLDER = 'set-aside/';
const OTHER: Record<Side, Side> = { archive: 'mirror', mirror: 'archive' };

const mended = (note: string): Repair => ({ outcome: 'mended', note, requestIds: [] });
export const impossible = (note: string): Repair => ({ outcome: 'impossible', note, requestIds: [] });

/** Mends one finding, and only from a copy that it has proved. What it cannot account for, it sets aside. */
@Injectable()
export class Repairer {
  constructor(
    private readonly sides: Sides,
    private readonly folders: FolderReader,
    private readonly keeper: StateKeeper,
    private readonly locks: Locks,
  ) {}

  /** Notes in the inspection's `hashes` what it learns on the way. The caller announces the video afterwards. */
  async mend(finding: Finding, inspection: Inspection, pace: Pace): Promise<Repair> {
    const { side, key, problem } = finding;
    const { folder } = inspection;
    if (problem === 'uncatalogued') return mended('The catalog has read the bucket again.');
    if (problem === 'orphaned') return this.clear(finding, folder);
    if (inspection[side]?.unreadable.get(key)?.isFromLaterRelease)
      return impossible('A later release of Reprise wrote it. Upgrade storage.');

    const version = versionOfKey(folder.video, key);
    if (!version) return this.mendState(side, inspection);
    const file = listedFiles(folder.manifests).find((each) => each.key === key);
    if (!file) return this.mendManifest(side, version, inspection, pace);
    return (await this.fetch(side, file, inspection, pace))
      ? mended(`Copied from the ${OTHER[side]}.`)
      : impossible('There is no whole copy of it.');
  }

  async setAside(side: Side, key: string): Promise<Repair> {
    const bucket = this.bucketOf(side);
    const digest = await bucket.digest(key);
    const place = `${SET_ASIDE_FOLDER}${digest.sha256.slice(0, 12)}/${key}`;
    await bucket.copyFrom(bucket, key, place, { ...digest, contentType: 'application/octet-stream' });
    await bucket.remove([key]);
    return mended(`Moved to ${place}.`);
  }

  private async mendState(
    side: Side,
    { folder: { video, state }, mirror, catalog }: Inspection,
  ): Promise<Repair> {
    const { state: newest } = await this.keeper.announce(video, { mirror, isInspected: true });
    if (side === 'mirror') await writeRecord(this.bucketOf(side), archiveKeys.state(video), seal(newest));
    if (state.revision === 0 && state.hidden)
      return mended('There was no copy. The video is hidden now, in case it was hidden or deleted before.');
    const holder = catalog?.state.revision === state.revision ? 'catalog' : OTHER[side];
    return mended(`Written again from the ${holder}'s copy.`);
  }

  /** As when it was archived, the manifest follows the files. */
  private async mendManifest(
    side: Side,
    version: string,
    inspection: Inspection,
    pace: Pace,
  ): Promise<Repair> {
    const { folder, [side]: stored } = inspection;
    const text = folder.manifestTexts.get(version);
    if (!stored || text === undefined) return impossible('There is no whole copy of it.');

    const key = archiveKeys.manifest({ ...folder.video, version });
    if (keysOfVersion(stored, version).length > 0) {
      await writeRecord(this.bucketOf(side), key, text);
      return mended('Written again from a copy.');
    }
    const files = listedFiles(folder.manifests.filter((manifest) => manifest.version === version));
    let lacking = 0;
    for (const file of files) if (!(await this.fetch(side, file, inspection, pace))) lacking++;
    if (lacking < files.length) await writeRecord(this.bucketOf(side), key, text);
    return lacking === 0
      ? mended(`The whole version was copied from the ${OTHER[side]}.`)
      : impossible(`There is no whole copy of ${lacking} of its ${files.length} files.`);
  }

  private async fetch(side: Side, file: ListedFile, inspection: Inspection, pace: Pace): Promise<boolean> {
    const { hashes, [OTHER[side]]: source } = inspection;
    if (!source || fileFault(source, file, hashes[OTHER[side]].get(file.key))) return false;
    const hash = await transfer(this.bucketOf(OTHER[side]), this.bucketOf(side), file, pace);
    if (hash) hashes[OTHER[side]].set(file.key, hash);
    if (hash === file.sha256) hashes[side].set(file.key, hash);
    return hash === file.sha256;
  }

  /** The file may belong to a version that is being stored, or to one that was purged. */
  private clear({ side, key }: Finding, { video }: VideoFolder): Promise<Repair> {
    const version = versionOfKey(video, key);
    const clear = async () => {
      const { manifests, state } = await this.folders.read(video);
      if (
        state.deletion?.purgedAt ||
        (!manifests.some((each) => each.version === version) && state.purged?.includes(version ?? ''))
      ) {
        await this.bucketOf(side).remove([key]);
        return mended('Removed, as its video was purged.');
      }
      const isListed = [
        ...manifests.map(archiveKeys.manifest),
        ...listedFiles(manifests).map((file) => file.key),
      ].includes(key);
      return isListed ? mended('A manifest lists it now.') : this.setAside(side, key);
    };
    return version ? this.locks.hold(archiveKeys.version({ ...video, version }), clear) : clear();
  }

  private bucketOf(side: Side): Bucket {
    const bucket = side === 'archive' ? this.sides.archive : this.sides.mirror?.bucket;
    if (!bucket) throw new Error('There is no mirror.');
    return bucket;
  }
}
