import { z } from 'zod';
import {
  BackupStatus,
  Copies,
  GetSourceWatch,
  ListCookies,
  ListRequests,
  WebhookList,
} from '#libs/contracts';
import { describeError, errorCode, fetchReply, withDeadline } from '#libs/runtime';
import { ApiClient } from '../api-client.js';
import { describeOneCopy } from '../archive/walk.js';
import { examine, type Finding, type Outcome } from './finding.js';

const PATIENCE_MS = 10_000;

const Readiness = z.object({ checks: z.record(z.string(), z.string()) });

export async function examineServer(): Promise<Finding[]> {
  let client: ApiClient;
  try {
    client = ApiClient.find();
  } catch (error) {
    return [{ check: 'server', verdict: 'warning', detail: describeError(error) }];
  }
  const server = await examine('server', () => readiness(client.url));
  if (server.verdict === 'fault') return [server];
  const others = Object.entries({
    requests,
    copies: ifAllowed(copies),
    backups: ifAllowed(backups),
    secrets: ifAllowed(secrets),
    'source watch': ifAllowed(sourceWatch),
  }).map(([check, look]) => examine(check, () => withDeadline(look(client), PATIENCE_MS, client.url)));
  return [server, ...(await Promise.all(others))];
}

async function readiness(url: string): Promise<Outcome> {
  const response = await fetchReply(`${url}/readyz`, { timeoutMs: PATIENCE_MS }).catch((cause: unknown) => {
    throw new Error(`Cannot reach ${url}. Check REPRISE_URL.`, { cause });
  });
  const checks = response.json(Readiness)?.checks;
  if (!checks) throw new Error(`${url} does not answer as Reprise does. Check REPRISE_URL.`);
  if (response.ok) return `${url} is ready`;
  const failing = Object.entries(checks).filter(([, result]) => result !== 'ok');
  throw new Error([`${url} is not ready.`, ...failing.map((entry) => entry.join(': '))].join('\n'));
}

async function requests(client: ApiClient): Promise<Outcome> {
  const { counts } = await client.get('/requests', ListRequests.reply, { limit: 1 });
  if (counts.parked)
    return { warning: `${counts.parked} need a person. See \`reprise status --state parked\`.` };
  return `${counts.archived ?? 0} archived, ${counts.failed ?? 0} failed`;
}

type Check = (client: ApiClient) => Promise<Outcome>;

/** For a check that needs an admin's key, and a server of this release. */
function ifAllowed(check: Check): Check {
  return (client) =>
    check(client).catch((error: unknown) => {
      if (!['forbidden', 'not_found'].includes(errorCode(error) ?? '')) throw error;
      return { warning: `Not checked. ${describeError(error)}` };
    });
}

async function copies(client: ApiClient): Promise<Outcome> {
  const found = await client.get('/archive/copies', Copies);
  const { halted, mirror, oneCopy } = found;
  const problem = halted ?? mirror?.problem;
  if (problem) throw new Error(problem);
  if (!mirror) return 'one of each video, as no mirror is set';
  return oneCopy > 0
    ? { warning: describeOneCopy(found) }
    : `two of each video, the second in ${mirror.name}`;
}

async function backups(client: ApiClient): Promise<Outcome> {
  const { state, problem, latest, kept } = await client.get('/backups', BackupStatus);
  if (problem) throw new Error(problem);
  if (state === 'off') return 'off, as REPRISE_BACKUP_KEEP is 0';
  return `daily, and ${kept} are kept. ${latest ? `The last is ${latest.file}` : 'The first is awaited'}`;
}

async function secrets(client: ApiClient): Promise<Outcome> {
  const cookies = (await client.get('/cookies', ListCookies.reply)).items;
  const webhooks = (await client.get('/webhooks', WebhookList)).items;
  const lost = [
    ...cookies.flatMap(({ site, unreadable }) => (unreadable ? `the cookies for ${site}` : [])),
    ...webhooks.flatMap(({ name, unreadable }) => (unreadable ? `the webhook ${name}` : [])),
  ];
  if (lost.length === 0) return `all ${cookies.length + webhooks.length} can be read`;
  throw new Error(
    `Cannot decrypt ${lost.join(', ')}. Add the key to REPRISE_ENCRYPTION_KEY, or set them again.`,
  );
}

async function sourceWatch(client: ApiClient): Promise<Outcome> {
  const { days, sites } = await client.get('/source-watch', GetSourceWatch.reply);
  const problems = sites.flatMap(({ problem }) => problem ?? []);
  if (problems.length > 0) return { warning: problems.join('\n') };
  return days === 0 ? 'off, as REPRISE_SOURCE_CHECK_DAYS is 0' : `keeps up with a check every ${days} days`;
}
