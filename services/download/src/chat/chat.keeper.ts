import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { type DownloadVideo, type StagedFile, StagedVideo } from '#libs/contracts';
import { isKind, warning } from '#libs/formats';
import { Claims, type WorkContext } from '#libs/messaging';
import { Staging } from '#libs/object-store';
import { describeError } from '#libs/runtime';
import { pacedSiteOf } from '#libs/sites';
import type { LocalFile } from '../videos/fetched-video.js';
import { CookieLoans } from '../ytdlp/cookie-loans.js';
import { ChatFetcher } from './chat.fetcher.js';
import { CommentFetcher } from './comment.fetcher.js';
import type { Haul } from './haul.js';

/** Adds chat and comments to a video that is already safe in staging. What goes wrong with them is a warning. */
@Injectable()
export class ChatKeeper {
  constructor(
    private readonly chat: ChatFetcher,
    private readonly comments: CommentFetcher,
    private readonly loans: CookieLoans,
    private readonly staging: Staging,
    private readonly claims: Claims,
  ) {}

  async addTo(staged: StagedVideo, job: DownloadVideo, work: WorkContext): Promise<StagedVideo> {
    let video = staged;
    for (const [kind, fetcher] of [
      ['chat', this.chat],
      ['comments', this.comments],
    ] as const) {
      if (!job.ticket.options[kind] || job.site === 'web' || video.files.some(isKind(kind))) continue;
      const before = video;
      video = await this.claims.once(job.ticket, kind, StagedVideo, async () => {
        const { file, shortfall } = await this.fetch(kind, fetcher, before, job, work);
        return {
          ...before,
          files: file ? [...before.files, await this.stage(file, work)] : before.files,
          warnings: shortfall ? [...before.warnings, warning(`${kind}_missing`, shortfall)] : before.warnings,
        };
      });
    }
    return video;
  }

  private async fetch(
    kind: 'chat' | 'comments',
    fetcher: ChatFetcher | CommentFetcher,
    { origin, site }: StagedVideo,
    job: DownloadVideo,
    work: WorkContext,
  ): Promise<Haul> {
    if (origin.name !== 'source')
      return { shortfall: `The video came from another archive, without its ${kind}.` };
    try {
      const folder = join(await work.scratch(), kind);
      await mkdir(folder, { recursive: true });
      const cookies = await this.loans.borrow(pacedSiteOf(job), job.signedIn);
      const { url, allowGeneric } = job;
      return await fetcher.fetch({ site, url, allowGeneric, folder, cookies, signal: work.signal });
    } catch (error) {
      work.signal.throwIfAborted();
      return { shortfall: `The ${kind} could not be fetched. ${describeError(error)}` };
    }
  }

  private async stage({ path, name, ...facts }: LocalFile, work: WorkContext): Promise<StagedFile> {
    const key = work.stagingKey(name);
    const digest = await this.staging.putFile(key, path, {
      contentType: facts.contentType,
      signal: work.signal,
    });
    return { ...facts, ...digest, key };
  }
}
