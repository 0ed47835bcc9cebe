import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import { readFolder, readRecord, versionOfKey } from '#libs/archive-records';
import {
  archiveKeys,
  BATCH_SIZE,
  type Finding,
  type Identity,
  MirrorWanted,
  type RebuildCatalog,
  RebuildVideos,
  Side,
  type Stretch,
  type Survey,
  videoOfFolder,
  VideoState,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import type { Bucket } from '#libs/object-store';
import { Sides } from '../sides/sides.js';
import { FolderReader } from '../videos/folder.reader.js';
import { StateKeeper } from '../videos/state.keeper.js';
import { isDamage } from './findings.js';
import { type InspectOptions, Inspector } from './inspector.js';
import { foldersInCatalog, merged, videosIn } from './places.js';
import { sumOf, walkStretch } from './stretch.js';

const AT_ONCE = 8;
const QUICK_LOOK: InspectOptions = { deep: false, mandate: 'routine', archiveOnly: true };

/** Has the catalog and intake read the bucket again, a batch at a time. The catalog alone reads a video that is whole. */
@Injectable()
export class Rebuilder {
  constructor(
    private readonly sides: Sides,
    private readonly folders: FolderReader,
    private readonly inspector: Inspector,
    private readonly keeper: StateKeeper,
    private readonly broker: Broker,
  ) {}

  async stretch({ cursor = '' }: RebuildCatalog): Promise<Stretch> {
    await Promise.all(Side.options.map((side) => this.sides.look(side)));
    this.sides.stopIfVanished('routine');
    const places = merged([videosIn(this.sides.archive, cursor), foldersInCatalog(this.broker, cursor)]);
    const stretch = await walkStretch(places, BATCH_SIZE, (batch) =>
      this.visit(batch.flatMap((place) => videoOfFolder(place) ?? [])),
    );
    this.broker.signal(MirrorWanted, {});
    return stretch;
  }

  private async visit(videos: Identity[]): Promise<Survey> {
    const mirror = this.sides.usableMirror();
    if (mirror) await pMap(videos, (video) => this.takeNewerState(video, mirror), { concurrency: AT_ONCE });

    const indexed = await this.broker.call(RebuildVideos, { videos });
    const surveys = await pMap(
      indexed,
      async (video) => ({ ...video.extent, findings: video.isSuspect ? await this.lossesOf(video) : [] }),
      { concurrency: AT_ONCE },
    );
    return sumOf(surveys);
  }

  /** With the database lost, only the mirror can tell that a state is lost too, before its video comes into view. */
  private async takeNewerState(video: Identity, mirror: Bucket): Promise<void> {
    const revisionIn = async (bucket: Bucket) => {
      const state = await readRecord(bucket, archiveKeys.state(video), VideoState);
      return state && 'value' in state ? state.value.revision : 0;
    };
    const mirrored = await revisionIn(mirror);
    if (mirrored === 0 || mirrored <= (await revisionIn(this.sides.archive))) return;
    const stored = await readFolder(mirror, video);
    await this.keeper.announce(video, { mirror: stored });
  }

  /** Files without a manifest count, as they may be a video that the catalog now lacks. */
  private async lossesOf({ site, videoId }: Identity): Promise<Finding[]> {
    const video = { site, videoId };
    const { findings, folder } = await this.inspector.inspect(
      video,
      await this.folders.copyOf(video),
      QUICK_LOOK,
    );
    const lacksManifest = ({ key }: Finding) => {
      const version = versionOfKey(video, key);
      return version !== undefined && !folder.manifestTexts.has(version);
    };
    return findings.filter((finding) => isDamage(finding) || lacksManifest(finding));
  }
}
