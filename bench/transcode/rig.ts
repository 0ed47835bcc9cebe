import { createReadStream, createWriteStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { mediaOf, Receipt, RequestView, VideoDetail } from '#libs/contracts';
import type { Preset } from '#libs/media';
import type { RepriseProcess } from '../harness/reprise-process.js';
import { TrialStack } from '../harness/trial-stack.js';
import { until } from '../harness/until.js';

const A_DAY_MS = 86_400_000;

export interface Archived {
  readonly requestId: string;
  /** From the start of the upload until the request became `archived`. */
  readonly seconds: number;
  /** A copy of the archived file, until the next is archived. */
  readonly path: string;
}

/** A stack whose transcode workers come and go. */
export class Rig {
  private constructor(private readonly stack: TrialStack) {}

  static async start(): Promise<Rig> {
    return new Rig(await TrialStack.start({ without: ['download', 'transcode'] }));
  }

  path(name: string): string {
    return this.stack.folder.file(name);
  }

  startWorker(preset: Preset): Promise<RepriseProcess> {
    return this.stack.run('transcode', { REPRISE_TRANSCODE_PRESET: preset });
  }

  async archive(file: string): Promise<Archived> {
    const { client, url, adminKey } = this.stack;
    const startedAt = Date.now();
    const { id, site, videoId } = await client.send('POST', '/uploads', Receipt, {
      query: { name: basename(file), force: true, maxHeight: 4320 },
      headers: { 'content-length': statSync(file).size },
      body: createReadStream(file),
    });
    // Asking often would take CPU from the workers, and the request itself tells when it was archived.
    const { error, updatedAt } = await until(
      async () => {
        const request = await client.get(`/requests/${id}`, RequestView);
        return request.state === 'archived' || request.error ? request : undefined;
      },
      { timeoutMs: A_DAY_MS, intervalMs: 2_000 },
    );
    const seconds = (Date.parse(updatedAt) - startedAt) / 1000;
    if (error) throw new Error(error.message);

    const { files } = await client.get(`/videos/${site}/${videoId}`, VideoDetail);
    const headers = { authorization: `Bearer ${adminKey}` };
    const { body } = await fetch(new URL(mediaOf(files).url, url), { headers });
    const path = this.path('archived.webm');
    await pipeline(body ?? [], createWriteStream(path));
    return { requestId: id, seconds, path };
  }

  stop(): Promise<void> {
    return this.stack.stop();
  }
}
