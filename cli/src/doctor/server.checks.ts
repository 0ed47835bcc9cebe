import { z } from 'zod';
import { ListRequests } from '#libs/contracts';
import { describeError, fetchReply, withDeadline } from '#libs/runtime';
import { ApiClient } from '../api-client.js';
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
  return [server, await examine('requests', () => withDeadline(requests(client), PATIENCE_MS, client.url))];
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
