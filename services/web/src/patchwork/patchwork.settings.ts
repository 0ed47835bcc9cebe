import { z } from 'zod';
import { Settings } from '#libs/runtime';

export class PatchworkSettings extends Settings {
  readonly nextFormat = this.read(
    'REPRISE_PATCHWORK_NEXT_FORMAT',
    z.enum(['text', 'json']).default('text'),
    "How /api/worker/next answers a worker that does not ask for JSON. Patchwork's current worker needs `json`.",
  );
}
