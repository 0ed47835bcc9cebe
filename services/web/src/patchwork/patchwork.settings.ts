import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class PatchworkSettings extends Settings {
  readonly nextFormat = this.read(
    'REPRISE_PATCHWORK_NEXT_FORMAT',
    z.enum(['text', 'json']).default('text'),
    "How /api/worker/next answers a worker that does not ask for JSON. Patchwork's current worker needs `json`.",
  );
  readonly inboxQuietSeconds = this.read(
    'REPRISE_INBOX_QUIET_SECONDS',
    setting.seconds().min(0.1).default(10),
    "How long a video's files in the inbox must stay unchanged before they are taken in. Without an info.json, six times this.",
  );
}
