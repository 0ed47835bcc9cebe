import {
  archiveKeys,
  type CatalogCopy,
  type Identity,
  INITIAL_STATE,
  Manifest,
  type VideoState,
} from '#libs/contracts';
import type { StoredObject } from '#libs/object-store';
import { type RecordCopy, unseal } from './seal.js';
import type { StoredFolder } from './stored-folder.js';

/** What is on hand of one video's records. */
export interface Witnesses {
  readonly archive: StoredFolder;
  readonly catalog?: CatalogCopy;
  readonly mirror?: StoredFolder;
}

/** One video as its best records tell of it, and the objects that the archive has of it. */
export interface VideoFolder {
  readonly video: Identity;
  readonly objects: ReadonlyMap<string, StoredObject>;
  /** Newest first. None, once the video is purged. */
  readonly manifests: readonly Manifest[];
  /** Each manifest as it should lie in a bucket, by version. */
  readonly manifestTexts: ReadonlyMap<string, string>;
  readonly state: VideoState;
}

/** Takes each record from whoever has the best proved copy, so that damage to one copy changes nothing. */
export function bestRecords(witnesses: Witnesses): VideoFolder {
  const { video, objects } = witnesses.archive;
  const state = newestState(witnesses);
  const best = state.deletion?.purgedAt ? [] : bestManifests(witnesses, state.purged ?? []);
  return {
    video,
    objects,
    state,
    manifests: best.map(({ value }) => value),
    manifestTexts: new Map(best.map(({ value, text }) => [value.version, text])),
  };
}

/**
 * The highest revision wins. Of two with one revision, the catalog's was written first, and the other was
 * damaged or made from an older one. Revision 0 is no change at all, so there the catalog's comes last.
 */
function newestState({ archive, catalog, mirror }: Witnesses): VideoState {
  const stored = [archive.state?.value, mirror?.state?.value];
  const states = catalog?.state.revision ? [catalog.state, ...stored] : [...stored, catalog?.state];
  const [newest] = states.filter((state) => state !== undefined).sort((a, b) => b.revision - a.revision);
  if (newest) return newest;
  // It may have said that the video is hidden or deleted.
  const wasThere = [archive, mirror].some((side) => side?.unreadable.has(archiveKeys.state(side.video)));
  return { ...INITIAL_STATE, hidden: wasThere };
}

/** A checksum is the best proof. Without one, a manifest never changes, so what the catalog first read is right. */
function bestManifests(
  { archive, catalog, mirror }: Witnesses,
  purged: readonly string[],
): RecordCopy<Manifest>[] {
  const kept = (isRecalled: boolean) =>
    (catalog?.versions ?? []).flatMap((version) => {
      if (version.manifest === null || version.isRecalled !== isRecalled) return [];
      const copy =
        archive.manifests.find(({ text }) => text === version.manifest) ?? unseal(version.manifest, Manifest);
      return 'fault' in copy ? [] : [copy];
    });
  const [read, mirrored] = [kept(false), mirror?.manifests ?? []];
  const ranked = [
    ...[...archive.manifests, ...read, ...mirrored].filter(({ isSealed }) => isSealed),
    ...read,
    ...archive.manifests,
    ...mirrored,
    ...kept(true),
  ];

  const isPurged = (version: string) =>
    purged.includes(version) && !archive.manifests.some(({ value }) => value.version === version);
  const best = new Map(ranked.toReversed().map((copy) => [copy.value.version, copy]));
  return [...best.values()]
    .filter(({ value }) => !isPurged(value.version))
    .sort((a, b) => (a.value.version < b.value.version ? 1 : -1));
}

export function titleOf({ video, manifests, state }: VideoFolder): string {
  return manifests[0]?.metadata.title ?? state.deletion?.title ?? video.videoId;
}
