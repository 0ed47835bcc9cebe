import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { Failure, ImportedFile, type ManifestFile, type MediaFacts, stagingFolders } from '#libs/contracts';
import { fallsShort } from '#libs/media';
import { ArchiveSettings, type Digest, digestOf, Links, StagingSettings } from '#libs/object-store';
import { describeError, type Environment, errorCode } from '#libs/runtime';
import type { ApiClient } from '../../api-client.js';
import { oneLine } from '../../output.js';
import { DataFolder } from '../../stack/data-folder.js';
import type { LibraryVideo } from './library.js';
import type { Carrier } from './video-sender.js';

/** Large enough that a disk which serves several readers spends its time reading, and not seeking. */
const READ_BYTES = 4 * 1024 ** 2;
const ADVICE = 'Without --link, the videos are copied.';

/** Gives the local stack a link to each file. Its bytes are read once, to be hashed. */
export class Linker implements Carrier {
  readonly atOnce = 4;
  readonly window = 32;
  /** Whether a file can be linked follows from its file system, its owner and its mode. */
  private readonly proven = new Set<string>();

  private constructor(private readonly links: Links) {}

  /** Throws why it cannot link for this server. */
  static async open(client: ApiClient, env: Environment = process.env): Promise<Linker> {
    const data = DataFolder.of(env);
    const local = data.running();
    const links =
      local && Links.between(new StagingSettings(local).address, new ArchiveSettings(local).address);
    if (local && !links)
      throw new Error(
        `--link needs the buckets in the data folder, and this stack has them on an S3 server. ${ADVICE}`,
      );
    if (links && (await isStagingOf(client, links))) return new Linker(links);
    throw new Error(
      `--link works only under \`reprise up\` on this machine, and ${client.url} is not running on ${data.path}. ` +
        `Set REPRISE_DATA_DIR to its folder. ${ADVICE}`,
    );
  }

  async check({ path, place }: LibraryVideo): Promise<void> {
    const { dev, uid, gid, mode } = await stat(place);
    const sort = [dev, uid, gid, mode].join();
    if (this.proven.has(sort)) return;
    await this.links.rehearse(place).catch((cause: unknown) => {
      throw new Error(
        `--link cannot take ${oneLine(path)}: ${this.whyNot(cause)} Nothing was imported. ${ADVICE}`,
        { cause },
      );
    });
    this.proven.add(sort);
  }

  async carry(importId: string, video: LibraryVideo) {
    const folder = stagingFolders.upload(importId);
    const files: ManifestFile[] = [];
    for (const { content, path, ...file } of video.files) {
      const source = path ? video.locate(path) : video.place;
      const digest = await (content ? digestOf(Readable.from([content])) : steadyDigest(source));
      await (content
        ? this.links.stageBytes(folder + file.name, content)
        : this.links.stage(folder + file.name, source));
      files.push({ ...file, ...digest });
    }
    return { files, linked: true, media: trustedFacts(video) };
  }

  private whyNot(error: unknown): string {
    switch (errorCode(error)) {
      case 'EXDEV':
        return `it is on another file system than ${this.links.archiveFolder}. Move the data folder (REPRISE_DATA_DIR) beside it.`;
      case 'EPERM':
      case 'ENOTSUP':
        return 'its file system has no links, or it belongs to another user and you may not write to it.';
      default:
        return `${describeError(error)}.`;
    }
  }
}

/** Whether what is sent to the server arrives in that folder. Its address cannot tell: one server has many. */
async function isStagingOf(client: ApiClient, links: Links): Promise<boolean> {
  const id = randomUUID();
  const request = { body: Readable.from(['.']), headers: { 'content-length': 1 } };
  await client.send('PUT', `/imports/${id}/trial`, ImportedFile, request);
  const size = await links.stagedSize(`${stagingFolders.upload(id)}trial`);
  await links.unstage(stagingFolders.upload(id));
  return size !== undefined;
}

async function steadyDigest(place: Buffer): Promise<Digest> {
  const before = await stat(place);
  const digest = await digestOf(
    createReadStream(place, { highWaterMark: Math.min(before.size + 1, READ_BYTES) }),
  );
  const after = await stat(place);
  if (after.mtimeMs === before.mtimeMs && after.size === digest.size) return digest;
  throw new Failure(
    'conflict',
    'It changed while it was read. Stop whatever writes to it, and import again.',
  );
}

/** Without these, transcode measures the file as it does any other, and warns of what is wrong with it. */
function trustedFacts({ header, metadata }: LibraryVideo): MediaFacts | undefined {
  const facts = header?.facts;
  return facts && !fallsShort(facts.duration, metadata.duration ?? 0) ? facts : undefined;
}
