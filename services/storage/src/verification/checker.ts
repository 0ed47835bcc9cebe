import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { extentOf, titleOf, versionOfKey } from '#libs/archive-records';
import {
  archiveKeys,
  type CatalogCopy,
  Failure,
  type Finding,
  type Identity,
  type Lane,
  MANIFEST_NAME,
  RefetchVideo,
  Side,
  STATE_NAME,
  type Survey,
  VideoDamaged,
} from '#libs/contracts';
import { Broker } from '#libs/messaging';
import { log } from '#libs/runtime';
import { Sides } from '../sides/sides.js';
import { ChangeAnnouncer } from '../videos/change.announcer.js';
import { StateKeeper } from '../videos/state.keeper.js';
import { isDamage, notedDamage, profileOf } from './findings.js';
import { type Inspection, type InspectOptions, Inspector } from './inspector.js';
import { impossible, type Repair, Repairer } from './repairer.js';

export interface CheckOptions extends InspectOptions {
  readonly repair: boolean;
  /** A person waits for the answer, and their next look at the video must show it. */
  readonly isAwaited?: boolean;
}

/** The story of one video's check, for `verify`, the scrub and the mirror: look, tell, mend, note, fetch again. */
@Injectable()
export class Checker {
  constructor(
    private readonly inspector: Inspector,
    private readonly repairer: Repairer,
    private readonly sides: Sides,
    private readonly keeper: StateKeeper,
    private readonly announcer: ChangeAnnouncer,
    private readonly broker: Broker,
  ) {}

  /** `catalog` was read just before. */
  async check(video: Identity, catalog: CatalogCopy | undefined, options: CheckOptions): Promise<Survey> {
    const found = await this.inspector.inspect(video, catalog, options);
    const extent = extentOf(found.folder.manifests);
    await this.tell(found);
    if (options.repair && found.findings.length > 0)
      return { ...extent, findings: await this.repair(found, options) };
    await this.note(found, options);
    return { ...extent, findings: [...found.findings] };
  }

  private async repair(found: Inspection, options: CheckOptions): Promise<Finding[]> {
    const { video } = found.folder;
    const tried: Finding[] = [];
    for (const finding of inOrderOfMending(found.findings)) {
      // A stray file may be a person's, who must be the one to have it moved.
      const isLeft =
        finding.problem === 'orphaned' &&
        options.mandate === 'routine' &&
        !found.folder.state.deletion?.purgedAt;
      tried.push(
        isLeft
          ? finding
          : { ...finding, repair: await this.repairer.mend(finding, found, options).catch(refusal) },
      );
    }
    if (tried.some(({ repair }) => repair?.outcome === 'mended')) {
      await this.keeper.announce(video, { mirror: found.mirror, isInspected: true });
      await this.announcer.untilFollowed(video);
    }

    // A copy that failed has shown that its source is damaged too.
    const left = await this.inspector.lookAgain(found, options);
    await this.note(left, options);
    const news = left.findings.filter(
      (finding) => isDamage(finding) && !tried.some((each) => isSame(each, finding)),
    );
    const reported = [
      ...tried,
      ...news.map((finding) => ({ ...finding, repair: impossible('There is no whole copy of it.') })),
    ];

    const refetches = await this.refetchLost({ ...left, mirror: found.mirror && left.mirror }, options);
    return reported.map((finding) => {
      const refetch = refetches.get(versionOfKey(video, finding.key) ?? '');
      return refetch && finding.repair?.outcome === 'impossible' ? { ...finding, repair: refetch } : finding;
    });
  }

  /** Asks the source for each version of which a file is on neither side. */
  private async refetchLost(left: Inspection, { mandate }: CheckOptions): Promise<Map<string, Repair>> {
    const { video, state } = left.folder;
    const versions = left.findings
      .filter(
        (finding) =>
          isDamage(finding) &&
          finding.side === 'archive' &&
          !left.archive.unreadable.get(finding.key)?.isFromLaterRelease,
      )
      .flatMap(({ key }) => versionOfKey(video, key) ?? []);
    const refetches = new Map<string, Repair>();
    for (const version of new Set(versions)) {
      if (this.sides.mirror && !left.mirror && mandate !== 'forced') {
        refetches.set(
          version,
          impossible('The mirror may have it, but cannot be used now. `--force` asks the source.'),
        );
      } else if (mandate !== 'routine' || !state.refetched.includes(version)) {
        refetches.set(
          version,
          await this.refetch(version, left, mandate === 'routine' ? 'backlog' : 'urgent').catch(refusal),
        );
      }
    }
    return refetches;
  }

  private async refetch(version: string, inspection: Inspection, lane: Lane): Promise<Repair> {
    const { video } = inspection.folder;
    await this.keeper.change(
      video,
      ({ state }) => ({ refetched: [...new Set([...state.refetched, version])] }),
      { isInspected: true },
    );
    // Intake may know of the version only from that change, as after its database was lost.
    await this.announcer.untilFollowed(video);
    const { requestIds } = await this.broker.call(RefetchVideo, {
      ...video,
      profile: profileOf(inspection, version),
      lane,
    });
    return { outcome: 'requested', note: 'Asked the source for it again.', requestIds };
  }

  /** Only of damage that is not yet noted on the video, so each is told once. */
  private async tell(inspection: Inspection): Promise<void> {
    const { folder } = inspection;
    const isNew = (side: Side) =>
      damageIn(side, inspection).some((key) => !notedDamage(folder.state, side).includes(key));
    if (!Side.options.some(isNew)) return;
    const news = {
      ...folder.video,
      keys: damageIn('archive', inspection),
      keysInMirror: damageIn('mirror', inspection),
    };
    log.error(news, 'a video is damaged');
    await this.broker.publish(VideoDamaged, {
      ...news,
      title: titleOf(folder),
      at: new Date().toISOString(),
    });
  }

  /** A quick look is noted only where it changes the verdict, so that the video's page is not wrong. */
  private async note(inspection: Inspection, { deep, isAwaited }: CheckOptions): Promise<void> {
    const { folder, mirror } = inspection;
    const { video, state, manifests } = folder;
    const stateKey = archiveKeys.state(video);
    const damaged = damageIn('archive', inspection);
    // To note anything would write over a bad state, and only a repair may.
    if (damaged.includes(stateKey) || (manifests.length === 0 && damaged.length === 0)) return;

    // What was known of a mirror that is down still stands.
    const earlier = this.sides.mirror ? notedDamage(state, 'mirror') : [];
    const inMirror = (mirror ? damageIn('mirror', inspection) : earlier).filter((key) => key !== stateKey);
    const isKnown = isDeepStrictEqual(
      [damaged, inMirror],
      Side.options.map((side) => notedDamage(state, side)),
    );
    if (isKnown && !deep) return;

    const now = new Date().toISOString();
    const at = deep ? now : (state.verification?.at ?? manifests.at(-1)?.archivedAt ?? now);
    const verification = { at, damaged, ...(inMirror.length > 0 && { damagedInMirror: inMirror }) };
    await this.keeper.change(video, (latest) => (latest.state.deletion?.purgedAt ? {} : { verification }), {
      mirror,
      isInspected: true,
    });
    if (isAwaited) await this.announcer.untilFollowed(video);
  }
}

function damageIn(side: Side, { findings }: Inspection): string[] {
  return findings.filter((finding) => finding.side === side && isDamage(finding)).map(({ key }) => key);
}

/** The state comes before any manifest, so that no crash between the two leaves a hidden video in view. */
function inOrderOfMending(findings: readonly Finding[]): Finding[] {
  const rank = ({ key }: Finding) =>
    key.endsWith(`/${STATE_NAME}`) ? 0 : key.endsWith(`/${MANIFEST_NAME}`) ? 2 : 1;
  return findings.toSorted((a, b) => rank(a) - rank(b));
}

function isSame(one: Finding, other: Finding): boolean {
  return one.side === other.side && one.key === other.key;
}

/** A passing fault is no verdict: taken for one, it would send for a video that the mirror has. */
function refusal(error: unknown): Repair {
  if (!(error instanceof Failure) || error.code === 'unavailable') throw error;
  return impossible(error.message);
}
