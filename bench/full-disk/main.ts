// Fills the disk under a working stack, frees it again, and checks that nothing accepted was lost.
import { randomBytes } from 'node:crypto';
import { appendFileSync, mkdtempSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { RequestView } from '#libs/contracts';
import { describeError, errorCode, pause } from '#libs/runtime';
import { Dice } from '../chaos/dice.js';
import { type Item, makeWorkload, submit } from '../chaos/workload.js';
import { serveVideos } from '../harness/loopback.js';
import { TrialStack } from '../harness/trial-stack.js';
import { until } from '../harness/until.js';

const LARGEST_DISK_BYTES = 2e9;
const BATCH = 6;
const FULL_SECONDS = 40;

const [disk] = process.argv.slice(2);
if (!disk || statfsSync(disk).blocks * statfsSync(disk).bsize > LARGEST_DISK_BYTES) {
  console.error('Give a folder on a disk of 200 MB to 2 GB that may be filled, such as a tmpfs.');
  process.exit(1);
}

const folder = mkdtempSync(join(disk, 'reprise-'));
const ballast = join(folder, 'ballast');
const items = await makeWorkload(BATCH * 2, new Dice('1'));
const site = await serveVideos(items.map(({ path }) => path));
const env = { REPRISE_DOWNLOAD_RESERVE_GB: '0', REPRISE_RETRY_SECONDS: '2', REPRISE_STALL_SECONDS: '5' };
const stack = await TrialStack.start({ keepIn: join(folder, 'data'), env });
const accepted: string[] = [];

try {
  for (const item of items.slice(0, BATCH)) await ask(item);
  await until(async () => (await states()).includes('archived'));
  fill();
  console.log(`The disk is full. Requests: ${(await states().catch(() => [])).join(', ')}`);
  const refused: Item[] = [];
  // Whatever room the stack frees is taken again.
  for (const item of items.slice(BATCH)) {
    fill();
    if (!(await ask(item))) refused.push(item);
  }
  for (let second = 0; second < FULL_SECONDS; second++) await pause(1_000).then(fill);

  rmSync(ballast);
  const freedAt = Date.now();
  console.log('There is room again.');
  for (const item of refused) await until(() => ask(item), { intervalMs: 2_000 });
  await until(async () => (await states()).every((state) => state === 'archived'), { intervalMs: 1_000 });
  console.log(`All ${accepted.length} were archived ${Math.round((Date.now() - freedAt) / 1000)} s later.`);

  const { code, stdout } = await stack.cli(['verify', '--deep']);
  console.log(stdout.trim());
  process.exitCode = code ?? 1;
} catch (error) {
  console.error(stack.logs.slice(-6_000));
  throw error;
} finally {
  rmSync(ballast, { force: true });
  site[Symbol.dispose]();
  await stack.stop();
  rmSync(folder, { recursive: true });
}

async function ask(item: Item): Promise<boolean> {
  try {
    accepted.push((await submit(stack.client, item, site.url)).id);
    return true;
  } catch (error) {
    console.log(`  ${item.isUpload ? 'An upload' : 'An address'} was refused: ${describeError(error)}`);
    return false;
  }
}

function states(): Promise<string[]> {
  return Promise.all(
    accepted.map(async (id) => (await stack.client.get(`/requests/${id}`, RequestView)).state),
  );
}

function fill(): void {
  const piece = randomBytes(1024 ** 2);
  try {
    for (;;) appendFileSync(ballast, piece);
  } catch (error) {
    if (errorCode(error) !== 'ENOSPC') throw error;
  }
}
