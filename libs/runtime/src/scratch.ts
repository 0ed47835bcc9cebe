import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { join } from 'node:path';

/** A private folder that is made when first asked for. */
export class Scratch {
  private folder?: Promise<string>;

  constructor(private readonly parent: string) {}

  path(): Promise<string> {
    this.folder ??= mkdir(this.parent, { recursive: true }).then(() =>
      mkdtemp(join(this.parent, 'reprise-')),
    );
    return this.folder;
  }

  async remove(): Promise<void> {
    const folder = await this.folder?.catch(() => undefined);
    if (folder) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
