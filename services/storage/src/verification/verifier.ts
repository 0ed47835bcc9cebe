import { Injectable } from '@nestjs/common';
import {
  archiveKeys,
  type Finding,
  type Identity,
  ListVideos,
  type Stretch,
  type Survey,
  type VerifyArchive,
  type VerifyOptions,
  videoOfFolder,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Archive } from '#libs/object-store';
import { ChangeAnnouncer } from '../videos/change.announcer.js';
import { FolderReader } from '../videos/folder.reader.js';
import { isDamage } from './findings.js';
import { Inspector } from './inspector.js';
import { Repairer } from './repairer.js';
import { surveyOf, walkStretch } from './stretch.js';

/** Starts the cursors of the second leg. Those of the first are keys. */
const CATALOG_LEG = 'catalog:';

/** Walks the bucket, and then the catalog for videos of which the bucket holds nothing at all. */
@Injectable()
export class Verifier {
  constructor(
    private readonly archive: Archive,
    private readonly folders: FolderReader,
    private readonly inspector: Inspector,
    private readonly repairer: Repairer,
    private readonly announcer: ChangeAnnouncer,
    private readonly broker: Broker,
  ) {}

  async stretch({ cursor = '', ...options }: VerifyArchive): Promise<Stretch> {
    if (cursor.startsWith(CATALOG_LEG)) return this.findVanished(cursor.slice(CATALOG_LEG.length), options);
    const stretch = await walkStretch(this.folders.walk(cursor), async (place) => {
      const video = videoOfFolder(place);
      if (!video) return this.reportStrays(place, options);
      // A server that keeps plain files lists empty folders too.
      return (await this.holdsAnything(video)) ? this.verifyVideo(video, options) : surveyOf(undefined, []);
    });
    return { ...stretch, next: stretch.next ?? CATALOG_LEG };
  }

  private async verifyVideo(video: Identity, { deep, repair }: VerifyOptions): Promise<Survey> {
    const inspection = await this.inspector.inspect(video, { deep });
    const { folder, findings } = inspection;
    const wasDamaged = Boolean(folder.state.verification?.damaged.length);
    // A quick look is noted too where it changes the verdict, so that the video's page is not wrong.
    const isNoted = deep || wasDamaged !== findings.some(isDamage);
    if (isNoted) await this.inspector.record(inspection);
    const reported = repair ? await this.repairer.repair(inspection) : findings;
    if (isNoted || repair) await this.announcer.untilFollowed(video);
    return surveyOf(folder, reported);
  }

  private async reportStrays(place: string, { repair }: VerifyOptions): Promise<Survey> {
    const findings: Finding[] = [];
    for await (const { key } of place.endsWith('/') ? this.archive.list(place) : [{ key: place }]) {
      findings.push({
        problem: 'orphaned',
        key,
        site: null,
        videoId: null,
        detail: "It lies in no video's folder.",
        repair: repair ? await this.repairer.setAside(key) : undefined,
      });
    }
    return surveyOf(undefined, findings);
  }

  private async findVanished(cursor: string, options: VerifyOptions): Promise<Stretch> {
    const query = { visibility: 'any', sort: 'archived', limit: 200, cursor: cursor || undefined } as const;
    const { items, next } = await this.broker.call(ListVideos, query);
    const findings: Finding[] = [];
    for (const { site, id: videoId } of items) {
      if (await this.holdsAnything({ site, videoId })) continue;
      findings.push(...(await this.verifyVideo({ site, videoId }, options)).findings);
    }
    return { ...surveyOf(undefined, findings), next: next && CATALOG_LEG + next };
  }

  private async holdsAnything(video: Identity): Promise<boolean> {
    return !(await this.archive.list(archiveKeys.video(video)).next()).done;
  }
}
