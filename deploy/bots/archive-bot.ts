// Asks Reprise for each address that it is given, and reports what becomes of them.
//
//   export $(reprise env | grep NATS)
//   npx tsx deploy/bots/archive-bot.ts https://youtu.be/VIDEO_ID
import { connect } from 'nats';

interface Reply {
  id: string;
  outcome?: 'queued' | 'already_queued' | 'already_archived';
  /** Set in place of the rest when the request is refused. */
  detail?: string;
}

interface Outcome {
  requestId: string | null;
  title?: string;
  error?: { code: string; message: string };
}

const { host, username, password } = new URL(process.env.REPRISE_NATS_URL ?? 'nats://127.0.0.1:4222');
const login = password ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : {};
const nats = await connect({ servers: host, ...login });

// Before asking, or a quick outcome could be missed.
const events = nats.subscribe('reprise.event.>');
const pending = new Set<string | null>();

for (const url of process.argv.slice(2)) {
  const request = JSON.stringify({ url, requestedBy: 'archive-bot' });
  const reply = (await nats.request('reprise.intake.submit', request, { timeout: 15_000 })).json<Reply>();
  console.log(reply.outcome ? `${reply.outcome}: ${url}` : `refused: ${reply.detail}`);
  if (reply.outcome && reply.outcome !== 'already_archived') pending.add(reply.id);
}

if (pending.size > 0) {
  for await (const event of events) {
    const { requestId, title, error } = event.json<Outcome>();
    if (pending.delete(requestId)) console.log(error ? `failed: ${error.message}` : `archived: ${title}`);
    if (pending.size === 0) break;
  }
}
await nats.close();
