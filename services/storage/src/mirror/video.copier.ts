import { Injectable } from '@nestjs/common';
import {
  bestRecords,
  fileFault,
  listedFiles,
  manifestFault,
  readFolder,
  seal,
  stateFault,
  type StoredFolder,
  unlistedKeys,
  versionOfKey,
  type VideoFolder,
  writeRecord,
} from '#libs/archive-records';
import { archiveKeys, type CatalogCopy, type Identity, type Manifest, Side } from '#libs/contracts';
import type { Bucket } from '#libs/object-store';
import { Sides } from '../sides/sides.js';
import { type Pace, transfer } from '../sides/transfer.js';
import { Checker } from '../verification/checker.js';
import { notedDamage } from '../verification/findings.js';
import { StateKeeper } from '../videos/state.keeper.js';

/** Brings the mirror up to date with one video. */
@Injectable()
export class VideoCopier {
  constructor(
    private readonly sides: Sides,
    private readonly keeper: StateKeeper,
    private readonly checker: Checker,
  ) {}

  /** Resolves to whether both sides now hold all its files. */
  async copy(
    video: Identity,
    catalog: CatalogCopy | undefined,
    bucket: Bucket,
    pace: Pace,
  ): Promise<boolean> {
    const [archive, mirror] = await Promise.all([
      readFolder(this.sides.archive, video),
      readFolder(bucket, video),
    ]);
    const folder = bestRecords({ archive, catalog, mirror });
    const { state } = folder;

    // First, so that the mirror never holds a hidden video without the word that it is hidden.
    await this.copyState(folder, { archive, mirror }, bucket);
    const isPurged = (key: string) => {
      const version = versionOfKey(video, key) ?? '';
      return (
        state.deletion?.purgedAt ?? (state.purged?.includes(version) && !folder.manifestTexts.has(version))
      );
    };
    const purged = unlistedKeys(mirror, folder).filter(isPurged);
    if (purged.length > 0) await bucket.remove(purged);

    const uncopied: string[] = [];
    for (const manifest of folder.manifests)
      uncopied.push(...(await this.copyVersion(manifest, folder, mirror, bucket, pace)));

    const noted = Side.options.flatMap((side) => notedDamage(state, side));
    const accounted = [...state.refetched, ...noted.map((key) => versionOfKey(video, key))];
    const isNews = (key: string) => !accounted.includes(versionOfKey(video, key));
    if (!uncopied.some(isNews)) return noted.length === 0;

    // What it notes or mends makes the video due again.
    await this.checker.check(video, catalog, { ...pace, deep: true, repair: true, mandate: 'routine' });
    return false;
  }

  private async copyState(
    { video, state }: VideoFolder,
    { archive, mirror }: Record<Side, StoredFolder>,
    bucket: Bucket,
  ): Promise<void> {
    const key = archiveKeys.state(video);
    const isArchived = !stateFault(archive, state);
    // The archive or the catalog has been put back to an earlier day, and the newer record wins.
    if (!isArchived && state === mirror.state?.value) await this.keeper.announce(video, { mirror });
    if (!stateFault(mirror, state) || mirror.unreadable.get(key)?.isFromLaterRelease) return;
    await writeRecord(bucket, key, (isArchived ? archive.state?.text : undefined) ?? seal(state));
  }

  /** Resolves to the keys of which the archive has no whole copy to give. Damage that is noted is left to a repair. */
  private async copyVersion(
    manifest: Manifest,
    { state, manifestTexts }: VideoFolder,
    mirror: StoredFolder,
    bucket: Bucket,
    pace: Pace,
  ): Promise<string[]> {
    const noted = Side.options.flatMap((side) => notedDamage(state, side));
    const key = archiveKeys.manifest(manifest);
    if (notedDamage(state, 'mirror').includes(key)) return [];

    const files = listedFiles([manifest]);
    const uncopied: string[] = [];
    for (const file of files.filter((each) => fileFault(mirror, each))) {
      const hash = noted.includes(file.key)
        ? undefined
        : await transfer(this.sides.archive, bucket, file, pace);
      if (hash !== file.sha256) uncopied.push(file.key);
    }

    const text = manifestTexts.get(manifest.version);
    const isWanted = uncopied.length < files.length && manifestFault(mirror, manifest.version, text);
    if (text && isWanted) await writeRecord(bucket, key, text);
    return uncopied;
  }
}
