import { Injectable } from '@nestjs/common';
import {
  archiveKeys,
  deletedFailure,
  Failure,
  Manifest,
  MANIFEST_FORMAT,
  MANIFEST_NAME,
  type ManifestFile,
  type StagedFile,
  type StoreVersion,
  VideoMetadata,
  type VersionRef,
} from '#libs/contracts';
import { type Lock, Locks, type WorkContext } from '#libs/messaging';
import { Archive, DigestMismatch, isMissingObject, Staging, UnreadableObject } from '#libs/object-store';
import { describeError } from '#libs/runtime';
import { FolderReader } from '../videos/folder.reader.js';
import { archiveName } from './file-name.js';

/** Moves a staged video into the archive. The version exists from the moment that its manifest does. */
@Injectable()
export class VersionWriter {
  constructor(
    private readonly staging: Staging,
    private readonly archive: Archive,
    private readonly folders: FolderReader,
    private readonly locks: Locks,
  ) {}

  writeOnce(ref: VersionRef, job: StoreVersion, work: WorkContext): Promise<void> {
    return this.locks.hold(archiveKeys.version(ref), async (lock) => {
      const manifest = (await this.findManifest(ref)) ?? (await this.write(ref, job, work, lock));
      await this.removeLeftovers(manifest);
    });
  }

  /** A manifest that a dying server cut short never counted, and is written again. */
  private findManifest(ref: VersionRef): Promise<Manifest | undefined> {
    return this.archive.findJson(archiveKeys.manifest(ref), Manifest).catch((error: unknown) => {
      if (error instanceof UnreadableObject && error.cause instanceof SyntaxError) return undefined;
      throw error;
    });
  }

  private async write(ref: VersionRef, job: StoreVersion, work: WorkContext, lock: Lock): Promise<Manifest> {
    const { ticket, video, media, processing } = job;
    await this.refuseIfDeleted(ref);
    const metadata = await this.staging.readJson(video.metadataKey, VideoMetadata).catch(blameStaging);
    const files = await this.copyFiles(ref, video.files, work, lock);
    const manifest = Manifest.parse({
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
    await lock.confirm();
    await this.archive.putJson(archiveKeys.manifest(ref), manifest);
    return manifest;
  }

  /** A request can be under way when its video is deleted, or reach it by an address that hides its id. */
  private async refuseIfDeleted(ref: VersionRef): Promise<void> {
    const { state } = await this.folders.read(ref);
    if (state.deletion) throw deletedFailure(ref);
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
      await this.archive
        .copyFrom(this.staging, key, archiveKeys.file(ref, name), facts, signal)
        .catch(blameStaging);
      files.set(name, { ...facts, name });
      copied += file.size;
    }
    return [...files.values()];
  }

  /** An earlier attempt may have copied files of its own before it died. */
  private async removeLeftovers(manifest: Manifest): Promise<void> {
    const names = [MANIFEST_NAME, ...manifest.files.map(({ name }) => name)];
    const kept = new Set(names.map((name) => archiveKeys.file(manifest, name)));
    const leftovers: string[] = [];
    for await (const { key } of this.archive.list(archiveKeys.version(manifest))) {
      if (!kept.has(key)) leftovers.push(key);
    }
    await this.archive.remove(leftovers);
  }
}

/** Running this job again cannot mend a staged file. A new attempt, which stages it afresh, can. */
function blameStaging(cause: unknown): never {
  if (!isMissingObject(cause) && !(cause instanceof DigestMismatch) && !(cause instanceof UnreadableObject))
    throw cause;
  throw new Failure('staging_damaged', `A staged file is missing or damaged. ${describeError(cause)}`, {
    cause,
  });
}
