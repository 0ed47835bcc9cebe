import { Injectable } from '@nestjs/common';
import { archiveKeys, Failure, type Finding, INITIAL_STATE, RefetchVideo } from '#libs/contracts';
import { Broker, Locks } from '#libs/messaging';
import { Archive } from '#libs/object-store';
import { ChangeAnnouncer } from '../videos/change.announcer.js';
import { FolderReader, listedFiles, versionOfKey } from '../videos/folder.reader.js';
import { StateKeeper } from '../videos/state.keeper.js';
import { isDamage, profileOf } from './findings.js';
import type { Inspection } from './inspector.js';

type Repair = NonNullable<Finding['repair']>;

const SET_ASIDE_FOLDER = 'set-aside/';

const mended = (note: string): Repair => ({ outcome: 'mended', note, requestIds: [] });

/** Mends what an inspection found. It destroys nothing: what is in the way is set aside. */
@Injectable()
export class Repairer {
  constructor(
    private readonly archive: Archive,
    private readonly folders: FolderReader,
    private readonly keeper: StateKeeper,
    private readonly announcer: ChangeAnnouncer,
    private readonly locks: Locks,
    private readonly broker: Broker,
  ) {}

  async repair(inspection: Inspection): Promise<Finding[]> {
    const repaired: Finding[] = [];
    for (const finding of inspection.findings) {
      const repair = await this.mend(finding, inspection).catch((error: unknown): Repair => {
        if (!(error instanceof Failure)) throw error;
        return { outcome: 'impossible', note: error.message, requestIds: [] };
      });
      repaired.push({ ...finding, repair });
    }
    return repaired;
  }

  async setAside(key: string): Promise<Repair> {
    const digest = await this.archive.digest(key);
    const place = `${SET_ASIDE_FOLDER}${digest.sha256.slice(0, 12)}/${key}`;
    await this.archive.copyFrom(this.archive, key, place, {
      ...digest,
      contentType: 'application/octet-stream',
    });
    await this.archive.remove([key]);
    return mended(`Moved to ${place}.`);
  }

  private async mend(finding: Finding, inspection: Inspection): Promise<Repair> {
    const { video } = inspection.folder;
    const version = versionOfKey(video, finding.key);
    if (isDamage(finding))
      return version ? this.refetch(version, inspection) : this.reinstateState(inspection);
    if (finding.problem === 'uncatalogued') {
      await this.keeper.announce(video);
      return mended('The catalog has read the bucket again.');
    }
    if (!version) return this.setAside(finding.key);
    // The file may belong to a version that is being stored.
    return this.locks.hold(archiveKeys.version({ ...video, version }), async () => {
      const { manifests } = await this.folders.read(video);
      const isListed = listedFiles(manifests).some(({ key }) => key === finding.key);
      return isListed ? mended('A manifest lists it now.') : this.setAside(finding.key);
    });
  }

  private async refetch(version: string, inspection: Inspection): Promise<Repair> {
    const { video } = inspection.folder;
    await this.keeper.change(video, ({ state }) => ({
      refetched: [...new Set([...state.refetched, version])],
    }));
    // Intake may know of the version only from that change, as after its database was lost.
    await this.announcer.untilFollowed(video);
    const profile = profileOf(inspection, version);
    const { requestIds } = await this.broker.call(RefetchVideo, { ...video, profile, lane: 'urgent' });
    return { outcome: 'requested', note: 'Asked the source for it again.', requestIds };
  }

  private async reinstateState({ folder: { video }, record }: Inspection): Promise<Repair> {
    await this.keeper.reinstate(video, record?.state ?? { ...INITIAL_STATE, hidden: true });
    return mended(
      record
        ? "Written again from the catalog's copy."
        : 'There was no copy. The video is hidden now, in case it was hidden or deleted before.',
    );
  }
}
