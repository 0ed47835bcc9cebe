import { ListDeadLetters, ListRequests, type ServiceName, WorkingState } from '#libs/contracts';
import { pause } from '#libs/runtime';
import { until } from '../harness/until.js';
import { Cluster } from './cluster.js';
import { Dice } from './dice.js';
import { FAULTS } from './faults.js';
import { reckon } from './reckoning.js';
import { rot } from './rot.js';
import { vanishingSite } from './vanishing-site.js';
import { type Item, makeWorkload, submit } from './workload.js';

/** Requests are fed in as others finish, so that every fault meets work in hand, on a machine of any speed. */
const IN_FLIGHT = 8;
const PATIENCE = { timeoutMs: 300_000, intervalMs: 500 };

export interface ChaosOptions {
  readonly seed: string;
  readonly videos: number;
  /** How often each fault is inflicted. */
  readonly rounds: number;
  /** Services that get a second process. */
  readonly replicas: readonly ServiceName[];
  /** How often files go bad afterwards. The scrub mends the odd rounds, and `verify --repair` the even ones. */
  readonly rotRounds: number;
  /** The path of MinIO's program, to run on that and not on rclone. */
  readonly minio?: string;
  readonly tell?: (news: string) => void;
}

export async function runChaos(options: ChaosOptions) {
  const dice = new Dice(options.seed);
  const items = await makeWorkload(options.videos, dice);
  const cluster = new Cluster(new Dice(`${options.seed}:s3`), options.minio);
  const site = await vanishingSite(items, cluster);
  try {
    await cluster.start(options.replicas);
    const startedAt = Date.now();
    const { accepted, faults } = await feed(cluster, items, site.url, dice, options);
    // What is still amiss after this wait, the reckoning names.
    await until(async () => (await unfinished(cluster)) === 0, PATIENCE).catch(() => undefined);
    await until(async () => (await cluster.keysInStaging()).length === 0, { timeoutMs: 90_000 }).catch(
      () => undefined,
    );
    const seconds = Math.round((Date.now() - startedAt) / 1000);

    await Promise.all(cluster.pods.map((pod) => pod.started()));
    const { hashed, videos, problems } = await until(() => reckon(cluster, accepted), { timeoutMs: 60_000 });
    const sourcesRemoved = site.removed();
    site.removeAll();
    const rotted = await rot(cluster, videos, dice, { rounds: options.rotRounds, tell: options.tell });
    problems.push(...rotted.problems);

    const verified = await cluster.cli(['verify', '--deep']);
    if (verified.code !== 0) problems.push(`verify --deep said: ${verified.stdout}${verified.stderr}`);
    const mirrored = await cluster.cli(['mirror', '--wait']);
    if (mirrored.code !== 0) problems.push(`mirror said: ${mirrored.stdout}${mirrored.stderr}`);
    if (accepted.size !== items.length)
      problems.push(`${items.length} videos got ${accepted.size} requests.`);
    problems.push(...cluster.crashes);

    const { logs } = cluster.stack;
    const logged = (words: string) => logs.split(words).length - 1;
    const figures = {
      videos: accepted.size,
      chunked: items.filter(({ path }) => path.endsWith('.mp4')).length,
      downloaded: items.filter(({ isUpload }) => !isUpload).length,
      sourcesRemoved,
      faults,
      s3Errors: cluster.s3Errors.count,
      jobsRunAgain: logged('job failed; it will run again'),
      requestsDrivenAgain: logged('starting it again'),
      deadLetters: (await cluster.client.get('/dead-letters', ListDeadLetters.reply)).total,
      filesHashed: hashed,
      seconds,
      ...rotted.figures,
    };
    return { figures, problems, logs };
  } catch (error) {
    return { problems: [String(error)], logs: cluster.stack.logs };
  } finally {
    site[Symbol.dispose]();
    await cluster.stop();
  }
}

/** Asks for each video until it is accepted, as a bot would, and spreads the faults evenly between them. */
async function feed(
  cluster: Cluster,
  items: readonly Item[],
  siteUrl: string,
  dice: Dice,
  { rounds, tell }: ChaosOptions,
) {
  const deck = Array.from({ length: rounds }, () => dice.shuffle(FAULTS)).flat();
  const accepted = new Map<string, Item>();
  const lasting: Promise<void>[] = [];
  for (const item of items) {
    await until(async () => (await unfinished(cluster)) < IN_FLIGHT, PATIENCE);
    accepted.set((await until(() => submit(cluster.client, item, siteUrl), PATIENCE)).id, item);

    for (const fault of deck.slice(
      lasting.length,
      Math.floor(((item.index + 1) / items.length) * deck.length),
    )) {
      await pause(dice.below(2_000));
      tell?.(`after video ${item.index + 1}: ${fault.name}`);
      lasting.push(fault.inflict(cluster, dice));
    }
  }
  await Promise.all(lasting);
  return { accepted, faults: lasting.length };
}

async function unfinished({ client }: Cluster): Promise<number> {
  const { counts } = await client.get('/requests', ListRequests.reply, { limit: 1 });
  return (['queued', 'waiting', ...WorkingState.options] as const).reduce(
    (sum, state) => sum + (counts[state] ?? 0),
    0,
  );
}
