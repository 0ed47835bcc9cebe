import { archiveKeys, type CatalogRecord, type Finding } from '#libs/contracts';
import { listedFiles, versionOfKey, type VideoFolder } from '../videos/folder.reader.js';

export interface Evidence {
  readonly folder: VideoFolder;
  readonly record: CatalogRecord | null;
  /** The SHA-256 of each file that was hashed, by key. */
  readonly hashes: ReadonlyMap<string, string>;
}

type Fault = Pick<Finding, 'problem' | 'key' | 'detail'>;

/** Everything on which one video's objects, manifests and catalog entry disagree. */
export function findingsOf(evidence: Evidence): Finding[] {
  const { folder } = evidence;
  const faults = folder.state.deletion?.purgedAt
    ? unfinishedPurge(evidence)
    : [...stateFaults(evidence), ...unreplaced(evidence), ...orphans(evidence), ...catalogFaults(evidence)];
  return faults.map((fault) => ({ ...folder.video, ...fault }));
}

export function isDamage({ problem }: Pick<Finding, 'problem'>): boolean {
  return problem === 'missing' || problem === 'damaged';
}

export function profileOf({ folder, record }: Evidence, version: string): string | undefined {
  return [...folder.manifests, ...(record?.versions ?? [])].find((each) => each.version === version)?.profile;
}

function stateFaults({ folder, record }: Evidence): Fault[] {
  const key = archiveKeys.state(folder.video);
  const detail = folder.unreadable.get(key);
  if (detail) return [{ problem: 'damaged', key, detail }];
  if (!record || record.state.revision <= folder.state.revision) return [];
  return folder.objects.has(key)
    ? [{ problem: 'damaged', key, detail: 'It is older than the one that the catalog read.' }]
    : [{ problem: 'missing', key, detail: 'The catalog has a copy of it.' }];
}

/** A damaged version stays in the bucket, but stops counting once the repair has brought a whole one. */
function unreplaced(evidence: Evidence): Fault[] {
  const { video, manifests, state } = evidence.folder;
  const damage = [...manifestFaults(evidence), ...fileFaults(evidence)];
  const whole = manifests.filter(
    ({ version }) => !damage.some(({ key }) => versionOfKey(video, key) === version),
  );
  const isReplaced = (version = '') =>
    state.refetched.includes(version) &&
    whole.some(
      (later) => later.version > version && later.profile === (profileOf(evidence, version) ?? later.profile),
    );
  return damage.filter(({ key }) => !isReplaced(versionOfKey(video, key)));
}

function manifestFaults(evidence: Evidence): Fault[] {
  const { video, unreadable } = evidence.folder;
  return lostVersions(evidence).map((version) => {
    const key = archiveKeys.manifest({ ...video, version });
    const detail = unreadable.get(key);
    return detail
      ? { problem: 'damaged', key, detail }
      : { problem: 'missing', key, detail: 'This version was archived, but has no manifest.' };
  });
}

/** Versions that once existed, and whose manifest is gone or unreadable. The catalog forgets those, the state does not. */
function lostVersions({ folder, record }: Evidence): string[] {
  const { video, manifests, state, unreadable } = folder;
  const keys = [...unreadable.keys(), ...(state.verification?.damaged ?? [])];
  const known = new Set([
    ...keys.flatMap((key) => versionOfKey(video, key) ?? []),
    ...state.refetched,
    ...(record?.versions ?? []).map(({ version }) => version),
  ]);
  return [...known].filter((version) => !manifests.some((manifest) => manifest.version === version));
}

function fileFaults({ folder, hashes }: Evidence): Fault[] {
  return listedFiles(folder.manifests).flatMap(({ key, size, sha256 }): Fault[] => {
    const object = folder.objects.get(key);
    const hash = hashes.get(key) ?? sha256;
    if (!object) return [{ problem: 'missing', key, detail: 'Its manifest lists it.' }];
    if (object.size !== size)
      return [{ problem: 'damaged', key, detail: `It has ${object.size} bytes, not ${size}.` }];
    return hash === sha256
      ? []
      : [{ problem: 'damaged', key, detail: `Its SHA-256 is ${hash}, not ${sha256}.` }];
  });
}

function orphans(evidence: Evidence): Fault[] {
  const { video, objects, manifests } = evidence.folder;
  const lost = lostVersions(evidence);
  const listed = new Set([
    archiveKeys.state(video),
    ...manifests.map(archiveKeys.manifest),
    ...listedFiles(manifests).map(({ key }) => key),
  ]);
  return [...objects.keys()]
    .filter((key) => !listed.has(key) && !lost.includes(versionOfKey(video, key) ?? ''))
    .map((key) => ({ problem: 'orphaned', key, detail: 'No manifest lists it.' }));
}

function catalogFaults({ folder, record }: Evidence): Fault[] {
  const faults = folder.manifests
    .filter(({ version }) => !record?.versions.some((known) => known.version === version))
    .map((manifest) => ({ key: archiveKeys.manifest(manifest), detail: 'The catalog lacks this version.' }));
  if (record && record.state.revision < folder.state.revision) {
    faults.push({ key: archiveKeys.state(folder.video), detail: 'The catalog has an older state.' });
  }
  return faults.map((fault) => ({ ...fault, problem: 'uncatalogued' }));
}

function unfinishedPurge({ folder, record }: Evidence): Fault[] {
  const key = archiveKeys.state(folder.video);
  const isDone = !record && folder.objects.size === 1;
  return isDone
    ? []
    : [{ problem: 'uncatalogued', key, detail: 'Its deletion was not carried out to the end.' }];
}
