// The second half of the run: with every source gone, files go bad on both sides, and Reprise must mend them.
import { buffer } from 'node:stream/consumers';
import { isDeepStrictEqual } from 'node:util';
import pMap from 'p-map';
import { z } from 'zod';
import { readRecord } from '#libs/archive-records';
import { archiveKeys, Copies, type Identity, Side, VideoPage, VideoState } from '#libs/contracts';
import type { Bucket } from '#libs/object-store';
import { pathOf } from '../../cli/src/archive/name-video.js';
import { until } from '../harness/until.js';
import type { Cluster } from './cluster.js';
import type { Dice } from './dice.js';
import { FAULTS } from './faults.js';
import { type Blow, chooseBlows, type Harm, strike } from './harms.js';

const PATIENCE = { timeoutMs: 600_000, intervalMs: 1_000 };
const FAULTS_PER_ROUND = 2;
const SCRUB_SECONDS = 30;

/** One video, and how it must be found in the end. */
interface Subject {
  readonly video: Identity;
  readonly wishes: { readonly hidden: boolean; readonly tags: readonly string[] };
  /** Its state from before it was hidden. */
  readonly earlier: Buffer;
  /** By key, of all its files but the state. */
  readonly hashes: ReadonlyMap<string, string>;
}

export async function rot(
  cluster: Cluster,
  videos: readonly Identity[],
  dice: Dice,
  { rounds, tell }: { rounds: number; tell?: (news: string) => void },
) {
  const subjects = await pMap(videos, (video, index) => prepare(cluster, video, index), { concurrency: 4 });
  const blows: Blow[] = [];
  const problems = new Set<string>();

  for (let round = 1; round <= rounds && problems.size === 0; round++) {
    await settle(cluster);
    for (const [index, { video, hashes, earlier }] of subjects.entries()) {
      const rollsBack = (index + round) % 3 === 1;
      for (const blow of chooseBlows(archiveKeys.state(video), [...hashes.keys()], rollsBack, dice)) {
        await strike(cluster.bucket(blow.side), blow, earlier, dice);
        blows.push(blow);
      }
    }
    // It reads every bad record, and must believe none.
    if ((await cluster.cli(['rebuild'])).stdout === '')
      problems.add('A rebuild among the damage did not end.');
    for (const problem of await wronglyShown(cluster, subjects)) problems.add(problem);

    const healer = round % 2 === 1 ? 'scrub' : 'verify';
    const faults = dice.shuffle(FAULTS).slice(0, FAULTS_PER_ROUND);
    tell?.(
      `rot, round ${round}: ${healer} must mend it, through: ${faults.map(({ name }) => name).join(', ')}`,
    );
    const lasting = Promise.all(faults.map((fault) => fault.inflict(cluster, dice)));
    for (const problem of await heal(cluster, subjects, healer)) problems.add(problem);
    await lasting;
  }

  await settle(cluster);
  const left = [...(await unmended(cluster, subjects)), ...(await wronglyShown(cluster, subjects))];
  const count = (harm: Harm) => blows.filter((blow) => blow.harm === harm).length;
  return {
    figures: {
      hidden: subjects.filter(({ wishes }) => wishes.hidden).length,
      filesFlipped: count('flip'),
      filesRemoved: count('remove'),
      statesRolledBack: count('roll back'),
    },
    problems: [...new Set([...problems, ...left])],
  };
}

async function prepare(cluster: Cluster, video: Identity, index: number): Promise<Subject> {
  const archive = cluster.bucket('archive');
  const edit = (body: object) =>
    until(() => cluster.client.send('PATCH', `/videos/${pathOf(video)}`, z.object({}), { body }));
  await edit({ tags: ['earlier'] });
  const earlier = await buffer(await archive.read(archiveKeys.state(video)));
  const wishes = { hidden: index % 2 === 0, tags: [`video ${index}`] };
  await edit(wishes);
  return { video, wishes, earlier, hashes: await hashesIn(archive, video) };
}

/** Resolves to what is still wrong when patience ends, and to each video that was seen as it must not be meanwhile. */
async function heal(
  cluster: Cluster,
  subjects: readonly Subject[],
  healer: 'scrub' | 'verify',
): Promise<string[]> {
  const scrubber =
    healer === 'scrub' && cluster.addPod('storage', { REPRISE_SCRUB_DAYS: String(SCRUB_SECONDS / 86_400) });
  const seen: string[] = [];
  let left = ['The buckets could not be read.'];
  await until(async () => {
    if (healer === 'verify') await cluster.cli(['verify', '--deep', '--repair']);
    seen.push(...(await wronglyShown(cluster, subjects)));
    left = await unmended(cluster, subjects);
    return left.length === 0;
  }, PATIENCE).catch(() => undefined);
  if (scrubber) await cluster.removePod(scrubber);
  return [...seen, ...left];
}

/** Until the catalog has every change, which a wipe of NATS can keep from it, and the mirror has too. */
async function settle(cluster: Cluster): Promise<void> {
  await until(async () => (await cluster.cli(['rebuild'])).stdout, PATIENCE);
  await until(
    async () => (await cluster.client.get('/archive/copies', Copies)).mirror?.behind === 0,
    PATIENCE,
  );
}

async function wronglyShown({ client }: Cluster, subjects: readonly Subject[]): Promise<string[]> {
  const listed = await client.list('/videos', VideoPage, { visibility: 'any' });
  return subjects.flatMap(({ video: { site, videoId }, wishes }) => {
    const shown = listed.find((each) => each.site === site && each.id === videoId);
    const seen = shown && { hidden: shown.visibility === 'hidden', tags: shown.tags };
    return isDeepStrictEqual(seen, wishes)
      ? []
      : [`${site}/${videoId} was shown as ${JSON.stringify(seen ?? null)}.`];
  });
}

async function unmended(cluster: Cluster, subjects: readonly Subject[]): Promise<string[]> {
  const problems: string[] = [];
  for (const side of Side.options) {
    const bucket = cluster.bucket(side);
    for (const { video, wishes, hashes } of subjects) {
      const found = await hashesIn(bucket, video);
      for (const key of new Set([...hashes.keys(), ...found.keys()]))
        if (found.get(key) !== hashes.get(key)) problems.push(`${key} is not as it was in the ${side}.`);

      const state = await readRecord(bucket, archiveKeys.state(video), VideoState);
      const said = state && 'value' in state && { hidden: state.value.hidden, tags: state.value.tags };
      if (!isDeepStrictEqual(said, wishes))
        problems.push(`${archiveKeys.state(video)} is wrong in the ${side}.`);
    }
  }
  return problems;
}

async function hashesIn(bucket: Bucket, video: Identity): Promise<Map<string, string>> {
  const hashes = new Map<string, string>();
  for await (const { key } of bucket.list(archiveKeys.video(video)))
    if (key !== archiveKeys.state(video)) hashes.set(key, (await bucket.digest(key)).sha256);
  return hashes;
}
