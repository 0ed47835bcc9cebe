import {
  type Fault,
  manifestFault,
  stateFault,
  type StoredFolder,
  unlistedKeys,
  versionFaults,
  versionOfKey,
  type VideoFolder,
  type Witnesses,
} from '#libs/archive-records';
import { archiveKeys, type Finding, type Manifest, type Side, type VideoState } from '#libs/contracts';

export interface Evidence extends Witnesses {
  readonly folder: VideoFolder;
  /** The SHA-256 of each file that was hashed, by key. */
  readonly hashes: Hashes;
}

export type Hashes = Readonly<Record<Side, Map<string, string>>>;

/** Everything on which one video's objects, records and catalog entry disagree, in the archive and in the mirror. */
export function findingsOf(evidence: Evidence): Finding[] {
  const { video } = evidence.folder;
  const inArchive = faultsIn('archive', evidence);
  const replaced = replacedVersions(evidence, inArchive);
  const counts = (fault: Fault) =>
    !isDamage(fault) || !replaced.includes(versionOfKey(video, fault.key) ?? '');
  const on = (side: Side, faults: readonly Fault[]) =>
    faults.filter(counts).map((fault) => ({ ...video, side, ...fault }));
  return [
    ...on('archive', [...inArchive, ...catalogFaults(evidence)]),
    ...on('mirror', beyondCatchUp(evidence, faultsIn('mirror', evidence))),
  ];
}

export function isDamage({ problem }: Pick<Finding, 'problem'>): boolean {
  return problem === 'missing' || problem === 'damaged';
}

/** The keys that the last check found missing or wrong on a side. */
export function notedDamage({ verification }: VideoState, side: Side): readonly string[] {
  return (side === 'archive' ? verification?.damaged : verification?.damagedInMirror) ?? [];
}

export function profileOf({ folder, catalog }: Evidence, version: string): string | undefined {
  return [...folder.manifests, ...(catalog?.versions ?? [])].find((each) => each.version === version)
    ?.profile;
}

function faultsIn(side: Side, evidence: Evidence): Fault[] {
  const { folder, hashes, [side]: stored } = evidence;
  if (!stored) return [];
  const state = stateFault(stored, folder.state) ?? [];
  if (folder.state.deletion?.purgedAt) return [state, unfinishedPurge(side, stored, evidence)].flat();

  const lost = lostVersions(evidence);
  const orphans = unlistedKeys(stored, folder)
    .filter((key) => !lost.includes(versionOfKey(folder.video, key) ?? ''))
    .map((key): Fault => ({ problem: 'orphaned', key, detail: 'No manifest lists it.' }));
  return [
    state,
    lost.flatMap((version) => manifestFault(stored, version) ?? []),
    versionFaults(stored, folder, hashes[side]),
    orphans,
  ].flat();
}

/** Versions that once existed, and of whose manifest no copy can be read. */
function lostVersions({ folder, archive, mirror, catalog }: Evidence): string[] {
  const { video, manifestTexts, state } = folder;
  const keys = [
    ...archive.unreadable.keys(),
    ...(mirror?.unreadable.keys() ?? []),
    ...notedDamage(state, 'archive'),
  ];
  const known = new Set([
    ...keys.flatMap((key) => versionOfKey(video, key) ?? []),
    ...state.refetched,
    ...(catalog?.versions ?? []).map(({ version }) => version),
  ]);
  return [...known].filter((version) => !manifestTexts.has(version) && !state.purged?.includes(version));
}

/** A damaged version stays in the bucket, but stops counting once the repair has brought a whole one. */
function replacedVersions(evidence: Evidence, inArchive: readonly Fault[]): string[] {
  const { video, manifests, state } = evidence.folder;
  const damaged = new Set(inArchive.filter(isDamage).map(({ key }) => versionOfKey(video, key)));
  const whole = manifests.filter(({ version }) => !damaged.has(version));
  return state.refetched.filter((version) =>
    whole.some(
      (later) => later.version > version && later.profile === (profileOf(evidence, version) ?? later.profile),
    ),
  );
}

/** That the mirror lags is no fault while a copy is on its way. */
function beyondCatchUp(evidence: Evidence, faults: readonly Fault[]): readonly Fault[] {
  const { folder, catalog, mirror } = evidence;
  if (catalog && !catalog.isDueForMirror && catalogFaults(evidence).length === 0) return faults;
  const noted = notedDamage(folder.state, 'mirror');
  const isLag = ({ problem, key }: Fault) =>
    problem !== 'damaged' || (key === archiveKeys.state(folder.video) && !mirror?.unreadable.has(key));
  return faults.filter((fault) => noted.includes(fault.key) || !isLag(fault));
}

function catalogFaults({ folder, archive, catalog }: Evidence): Fault[] {
  const isRead = ({ version }: Manifest) =>
    catalog?.versions.some(
      ({ manifest, ...read }) =>
        read.version === version &&
        (read.isRecalled || manifest === null || manifest === folder.manifestTexts.get(version)),
    );
  const faults = folder.manifests
    .filter((manifest) => archive.objects.has(archiveKeys.manifest(manifest)) && !isRead(manifest))
    .map((manifest) => ({ key: archiveKeys.manifest(manifest), detail: 'The catalog lacks this version.' }));
  if (catalog && catalog.state.revision < folder.state.revision) {
    faults.push({ key: archiveKeys.state(folder.video), detail: 'The catalog has an older state.' });
  }
  return faults.map((fault) => ({ ...fault, problem: 'uncatalogued' }));
}

function unfinishedPurge(side: Side, stored: StoredFolder, { folder }: Evidence): Fault[] {
  const detail = `Its video was purged, and it should have left the ${side}.`;
  return unlistedKeys(stored, folder).map((key) => ({ problem: 'orphaned', key, detail }));
}
