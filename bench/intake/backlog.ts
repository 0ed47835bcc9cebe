// A long list through `reprise import`, against one request for each address.
import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { Client } from 'pg';
import { Receipt, RequestView } from '#libs/contracts';
import { pause } from '#libs/runtime';
import { table } from '../../cli/src/output.js';
import { StandIn } from '../../test/support/stand-in/index.js';
import { TrialStack } from '../harness/trial-stack.js';
import { until } from '../harness/until.js';

const ADDRESSES = 26_000;
const ONE_BY_ONE = 1_000;

const addresses = (count: number) =>
  Array.from(
    { length: count },
    (_, index) => `https://www.youtube.com/watch?v=${index.toString(36).padStart(11, '_')}`,
  );

export async function benchBacklog(): Promise<void> {
  const site = await StandIn.start();
  try {
    const rows = [
      await oneByOne(site),
      await imported(site, ADDRESSES),
      await imported(site, ADDRESSES * 10),
    ];
    const memory = ['intake', 'web', 'command'].map((name) => `${name.toUpperCase()} (MB)`);
    console.log(
      table(['WAY', 'ADDRESSES', 'SECONDS', 'A SECOND', ...memory, 'STARTED BEFORE A PERSON'], rows),
    );
  } finally {
    await site.close();
  }
}

async function oneByOne(site: StandIn) {
  const stack = await TrialStack.start({ env: site.env, only: ['intake', 'web'] });
  try {
    const startedAt = performance.now();
    for (const url of addresses(ONE_BY_ONE)) await stack.client.post('/requests', Receipt, { url });
    return ['a request each', ...pace(ONE_BY_ONE, startedAt)];
  } finally {
    await stack.stop();
  }
}

/** The backlog flows meanwhile, a download every two seconds, and a person asks for a video in the middle. */
async function imported(site: StandIn, count: number) {
  const env = { ...site.env, REPRISE_SITE_DELAY_SECONDS: '2' };
  const stack = await TrialStack.start({ env, only: ['download'] });
  try {
    const [intake, web] = await Promise.all([stack.run('intake'), stack.run('web')]);
    stack.env = { ...stack.env, REPRISE_URL: web.url, REPRISE_KEY: stack.adminKey };
    const list = stack.folder.file('list.txt');
    await writeFile(list, addresses(count).join('\n'));

    const startedAt = performance.now();
    const command = stack.spawn(['import', list]);
    const peaks = peakMegabytes([intake.pid, web.pid, command.pid], command.ended);
    const overtakers = countOvertakers(stack, site);
    const { stdout, stderr } = await command.ended;
    const figures = pace(count, startedAt);
    if (!stdout.startsWith(`${count} taken`)) throw new Error(`Not all were taken:\n${stdout}${stderr}`);
    return ['reprise import', ...figures, ...(await peaks), await overtakers];
  } finally {
    await stack.stop();
  }
}

/** How many of the backlog were admitted after a person asked, and before the person's video. */
async function countOvertakers(stack: TrialStack, site: StandIn): Promise<number> {
  const database = new Client(stack.env.REPRISE_DATABASE_URL);
  await database.connect();
  try {
    await until(
      async () => (await database.query('SELECT FROM intake.request WHERE attempt > 0 LIMIT 1')).rowCount,
    );
    const { id } = await stack.client.post('/requests', Receipt, { url: site.addVideo().url });
    await until(async () => (await stack.client.get(`/requests/${id}`, RequestView)).state !== 'queued');
    // A version begins with the time of its admission.
    const { rowCount } = await database.query(
      `SELECT FROM intake.request other, intake.request own WHERE own.id = $1 AND other.version < own.version
         AND other.version > to_char(own.created_at AT TIME ZONE 'UTC', 'YYYYMMDD"T"HH24MISSMS')`,
      [id],
    );
    return rowCount ?? 0;
  } finally {
    await database.end();
  }
}

async function peakMegabytes(pids: readonly number[], end: Promise<unknown>): Promise<number[]> {
  const peaks = new Map<number, number>();
  const over = new AbortController();
  void end.finally(() => over.abort());
  while (!over.signal.aborted) {
    const { stdout } = await promisify(execFile)('ps', ['-o', 'pid=,rss=', '-p', pids.join()]);
    for (const [, pid, kibibytes] of stdout.matchAll(/(\d+) +(\d+)/g)) {
      peaks.set(Number(pid), Math.max(peaks.get(Number(pid)) ?? 0, Number(kibibytes)));
    }
    await pause(200, over.signal);
  }
  return pids.map((pid) => Math.round(((peaks.get(pid) ?? 0) * 1024) / 1e6));
}

function pace(count: number, startedAt: number) {
  const seconds = (performance.now() - startedAt) / 1000;
  return [count, seconds.toFixed(1), Math.round(count / seconds)];
}
