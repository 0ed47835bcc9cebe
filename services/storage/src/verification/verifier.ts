import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import {
  AdoptMirror,
  archiveKeys,
  BATCH_SIZE,
  Failure,
  type Finding,
  MirrorWanted,
  Side,
  type Stretch,
  type Survey,
  type VerifyArchive,
  videoOfFolder,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { Sides } from '../sides/sides.js';
import type { Mandate } from '../sides/trouble.js';
import { FolderReader } from '../videos/folder.reader.js';
import { Checker, type CheckOptions } from './checker.js';
import { foldersInCatalog, merged, placesIn, videosIn } from './places.js';
import { Repairer } from './repairer.js';
import { EMPTY_SURVEY, sumOf, walkStretch } from './stretch.js';

const AT_ONCE = 8;

/** Walks the archive, the mirror and the catalog side by side, and checks each video that any of them has. */
@Injectable()
export class Verifier {
  constructor(
    private readonly sides: Sides,
    private readonly folders: FolderReader,
    private readonly checker: Checker,
    private readonly repairer: Repairer,
    private readonly broker: Broker,
  ) {}

  async stretch({ cursor = '', deep, repair, force }: VerifyArchive): Promise<Stretch> {
    if (force && !repair)
      throw new Failure('invalid_request', 'force: it is for a repair, so ask for one too.');
    const mandate = force ? 'forced' : repair ? 'asked' : 'routine';
    const options: CheckOptions = { deep, repair, mandate, isAwaited: true };
    await this.prepare(mandate);

    const mirror = this.sides.usableMirror(mandate);
    const places = merged([
      placesIn(this.sides.archive, cursor),
      foldersInCatalog(this.broker, cursor),
      ...(mirror ? [videosIn(mirror, cursor)] : []),
    ]);
    // Whole files take long to hash or to copy, and a stretch ends only between batches.
    const stretch = await walkStretch(places, deep || repair ? AT_ONCE : BATCH_SIZE, (batch) =>
      this.visit(batch, options),
    );
    return { ...stretch, findings: [...stretch.findings, ...this.mirrorFindings(mandate)] };
  }

  private async prepare(mandate: Mandate): Promise<void> {
    const { sides } = this;
    await Promise.all(Side.options.map((side) => sides.look(side)));
    sides.stopIfVanished(mandate);
    if (sides.troubleWith('archive')) await sides.archive.make();
    if (!sides.mirror || !sides.troubleWith('mirror') || sides.troubleWith('mirror', mandate)) return;

    await sides.mirror.bucket.make();
    // To fill a large mirror is work for the catch-up, which is throttled and needs nobody to wait.
    if (sides.troubleWith('mirror', 'asked')) {
      await this.broker.call(AdoptMirror, { mirror: sides.mirror.name, afresh: true });
      await sides.look('mirror');
      this.broker.signal(MirrorWanted, {});
    }
  }

  private async visit(places: readonly string[], options: CheckOptions): Promise<Survey> {
    const videos = places.flatMap((place) => videoOfFolder(place) ?? []);
    const copies = await this.folders.copiesOf(videos);
    const surveys = await pMap(videos, (video, at) => this.checker.check(video, copies[at], options), {
      concurrency: AT_ONCE,
    });
    for (const place of places)
      if (!videoOfFolder(place)) surveys.push(await this.reportStrays(place, options));
    return sumOf(surveys);
  }

  private async reportStrays(place: string, { repair }: CheckOptions): Promise<Survey> {
    const findings: Finding[] = [];
    for await (const { key } of place.endsWith('/') ? this.sides.archive.list(place) : [{ key: place }]) {
      findings.push({
        problem: 'orphaned',
        side: 'archive',
        key,
        site: null,
        videoId: null,
        detail: "It lies in no video's folder.",
        repair: repair ? await this.repairer.setAside('archive', key) : undefined,
      });
    }
    return { ...EMPTY_SURVEY, findings };
  }

  /** A mirror that was not looked at must not pass for whole. */
  private mirrorFindings(mandate: Mandate): Finding[] {
    const detail = this.sides.troubleWith('mirror', mandate)?.detail;
    return detail
      ? [{ problem: 'missing', side: 'mirror', key: archiveKeys.root, site: null, videoId: null, detail }]
      : [];
  }
}
