import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fastifyStatic from '@fastify/static';
import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { Failure } from '#libs/contracts';
import { html } from '#libs/text';
import { HttpSettings } from '../http/http.settings.js';

const FOLDER = fileURLToPath(new URL('../../ui/', import.meta.url));
const SHELL = 'index.html';

/** The files of the built site. */
@Injectable()
export class BuiltSite {
  private names?: Promise<string[]>;
  private page?: string;

  /** It adds no route, since each must declare its role. The build compresses the files beforehand. */
  constructor(
    { httpAdapter }: HttpAdapterHost<FastifyAdapter>,
    private readonly http: HttpSettings,
  ) {
    const options = {
      root: FOLDER,
      serve: false,
      preCompressed: true,
      acceptRanges: false,
      suppressWarning: true,
    };
    void httpAdapter.getInstance().register(fastifyStatic, options);
  }

  /** The page that every address of the site starts from. */
  async shell(): Promise<string> {
    this.page ??= await readFile(join(FOLDER, SHELL), 'utf8').catch((cause: unknown) => {
      throw new Failure('unavailable', 'The site has not been built. Run `npm run build`.', { cause });
    });
    // The build names its files relative to the site's root, which the page's own address is not.
    const subPath = html`${this.http.subPath}`.markup;
    return this.page
      .replaceAll('="./', () => `="${subPath}/`)
      .replace('data-sub-path=""', () => `data-sub-path="${subPath}"`);
  }

  async has(name: string): Promise<boolean> {
    this.names ??= readdir(FOLDER, { recursive: true }).catch(() => []);
    return name !== SHELL && /\.(?!gz$)\w+$/.test(name) && (await this.names).includes(name);
  }

  /** Resolves when the reply has been sent. */
  async send(name: string, reply: FastifyReply): Promise<void> {
    // The build names these after their content.
    await reply.sendFile(
      name,
      name.startsWith('assets/') ? { maxAge: '365d', immutable: true } : { maxAge: '1h' },
    );
  }
}
