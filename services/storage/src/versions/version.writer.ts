import { Injectable } from '@nestjs/common';
import {
  fileFault,
  keysOfVersion,
  listedFiles,
  seal,
  type VideoFolder,
  writeRecord,
} from '#libs/archive-records';
import {
  archiveKeys,
  deletedFailure,
  Failure,
  Manifest,
  MANIFEST_FORMAT,
  type ManifestFile,
  type StagedFile,
  type StoreVersion,
  type VersionRef,
  VideoMetadata,
} from '#libs/contracts';
import { type Lock, Locks, type WorkContext } from '#libs/messaging';
import { DigestMismatch, isMissingObject, Staging, UnreadableObject } from '#libs/object-store';
import { describeError, log } from '#libs/runtime';
import { Sides } from '../sides/sides.js';
import { FolderReader, unlessUnavailable } from '../videos/folder.reader.js';
import { StateKeeper } from '../videos/state.keeper.js';
import { archiveName } from './file-name.js';
import { FileLinker } from './file.linker.js';

/** Moves a staged video into the archive. The version exists from the moment that its manifest does. */
@Injectable()
export class VersionWriter {
  constructor(
    private readonly staging: Staging,
    private readonly sides: Sides,
    private readonly folders: FolderReader,
    private readonly keeper: StateKeeper,
    private readonly locks: Locks,
    private readonly linker: FileLinker,
  ) {}

  /** Resolves to the video as it was before. If it fails, or is called off, it leaves no file without a manifest. */
  writeOnce(ref: VersionRef, job: StoreVersion, work: WorkContext): Promise<VideoFolder> {
    return this.locks.hold(archiveKeys.version(ref), async (lock) => {
      const before = await this.folders.read(ref);
      if (isStored(ref, before)) return before;
      try {
        await this.prepare(ref, before, work);
        await this.publish(await this.copy(ref, job, work, lock), lock);
        return before;
      } catch (error) {
        await this.removeUnfinished(ref, lock).catch((err: unknown) =>
          log.warn({ err }, 'could not remove an unfinished version'),
        );
        throw error;
      }
    });
  }

  private async prepare(ref: VersionRef, { state }: VideoFolder, work: WorkContext): Promise<void> {
    work.signal.throwIfAborted();
    // A request can be under way when its video is deleted, or reach it by an address that hides its id.
    if (state.deletion) throw deletedFailure(ref);

    // What is written where a disk should be mounted is out of sight as soon as it is.
    await this.sides.look('archive').catch(unlessUnavailable);
    const trouble = this.sides.troubleWith('archive', 'asked');
    if (trouble) throw new Failure('unavailable', trouble.detail);

    if (!state.purged?.includes(ref.version)) return;
    await this.keeper.change(ref, (latest) => ({
      purged: latest.state.purged?.filter((version) => version !== ref.version),
    }));
  }

  private async copy(ref: VersionRef, job: StoreVersion, work: WorkContext, lock: Lock): Promise<Manifest> {
    const { ticket, video, media, processing } = job;
    const metadata = await this.staging.readJson(video.metadataKey, VideoMetadata).catch(blameStaging);
    const files = await this.copyFiles(ref, video.files, work, lock);
    return Manifest.parse({
      ...ref,
      format: MANIFEST_FORMAT,
      profile: ticket.profile,
      archivedAt: new Date().toISOString(),
      origin: video.origin,
      metadata,
      song: ticket.options.song,
      maxHeight: ticket.options.maxHeight,
      fetchedHeight: video.fetchedHeight,
      offeredHeight: video.offeredHeight,
      media,
      processing,
      files,
      warnings: video.warnings,
      fingerprint: video.fingerprint,
    } satisfies Manifest);
  }

  /** In turn with any purge, which either finds the manifest or has already left its tombstone. */
  private publish(manifest: Manifest, lock: Lock): Promise<void> {
    const { archive } = this.sides;
    return this.keeper.inTurn(manifest, async (stored, turn) => {
      if (stored.state?.value.deletion) throw deletedFailure(manifest);
      const listed = listedFiles([manifest]);
      const lost = listed.find((file) => fileFault(stored, file));
      if (lost) throw new Error(`${lost.key} left the archive while its version was being stored.`);

      await Promise.all([lock.confirm(), turn.confirm()]);
      // An earlier attempt may have copied files of its own before it died.
      const leftovers = keysOfVersion(stored, manifest.version).filter(
        (key) => !listed.some((file) => file.key === key),
      );
      await archive.remove(leftovers);
      await writeRecord(archive, archiveKeys.manifest(manifest), seal(manifest));
    });
  }

  private async copyFiles(
    ref: VersionRef,
    staged: readonly StagedFile[],
    work: WorkContext,
    lock: Lock,
  ): Promise<ManifestFile[]> {
    const signal = AbortSignal.any([work.signal, lock.signal]);
    const total = staged.reduce((sum, { size }) => sum + size, 0);
    const files = new Map<string, ManifestFile>();
    let copied = 0;
    for (const file of staged) {
      work.progress('storing', copied / total);
      const { key, ...facts } = file;
      const name = archiveName(file);
      await lock.confirm();
      const target = archiveKeys.file(ref, name);
      if (!(await this.linker.link(file, target)))
        await this.sides.archive.copyFrom(this.staging, key, target, facts, signal).catch(blameStaging);
      files.set(name, { ...facts, name });
      copied += file.size;
    }
    return [...files.values()];
  }

  private async removeUnfinished(ref: VersionRef, lock: Lock): Promise<void> {
    const folder = await this.folders.read(ref);
    // A write that was said to have failed may have been made.
    const isFinished = folder.manifestTexts.has(ref.version) || folder.objects.has(archiveKeys.manifest(ref));
    if (isFinished && !folder.state.deletion?.purgedAt) return;
    await lock.confirm();
    await this.sides.archive.remove(keysOfVersion(folder, ref.version));
  }
}

/** One that the catalog alone remembers is stored again, and so is one whose manifest a dying server cut short. */
function isStored({ version }: VersionRef, { manifests, objects }: VideoFolder): boolean {
  const manifest = manifests.find((each) => each.version === version);
  if (!manifest) return false;
  return (
    objects.has(archiveKeys.manifest(manifest)) ||
    listedFiles([manifest]).every(({ key }) => objects.has(key))
  );
}

/** Running this job again cannot mend a staged file. A new attempt, which stages it afresh, can. */
function blameStaging(cause: unknown): never {
  if (!isMissingObject(cause) && !(cause instanceof DigestMismatch) && !(cause instanceof UnreadableObject))
    throw cause;
  throw new Failure('staging_damaged', `A staged file is missing or damaged. ${describeError(cause)}`, {
    cause,
  });
}
