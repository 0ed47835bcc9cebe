import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { contentType } from 'mime-types';
import { Failure } from '#libs/contracts';

const FOLDER = fileURLToPath(new URL('../../ui/', import.meta.url));
const SHELL = 'index.html';

export interface Asset {
  readonly type: string;
  readonly plain: Buffer;
  readonly gzipped: Buffer;
}

/** The files of the built site. Each is read and compressed once, when it is first asked for. */
@Injectable()
export class BuiltSite {
  private names?: Promise<string[]>;
  private readonly loaded = new Map<string, Promise<Asset>>();

  /** The page that every address of the site starts from. */
  async shell(): Promise<string> {
    const shell = await this.load(SHELL);
    if (!shell) throw new Failure('unavailable', 'The site has not been built. Run `npm run build`.');
    return shell.plain.toString();
  }

  async asset(name: string): Promise<Asset | undefined> {
    return name === SHELL ? undefined : this.load(name);
  }

  /** Only a name from the folder's own listing reaches the disk. */
  private async load(name: string): Promise<Asset | undefined> {
    this.names ??= readdir(FOLDER, { recursive: true }).catch(() => []);
    if (!name.includes('.') || !(await this.names).includes(name)) return undefined;
    if (!this.loaded.has(name)) this.loaded.set(name, read(name));
    return this.loaded.get(name);
  }
}

async function read(name: string): Promise<Asset> {
  const plain = await readFile(join(FOLDER, name));
  const type = contentType(name.slice(name.lastIndexOf('.'))) || 'application/octet-stream';
  return { type, plain, gzipped: await promisify(gzip)(plain, { level: 9 }) };
}
