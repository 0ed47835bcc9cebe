import { readdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Injectable } from '@nestjs/common';
import { type DownloadVideo, Failure, type Identity, IdentifyRequest } from '#libs/contracts';
import { Broker, type WorkContext } from '#libs/messaging';
import { redact } from '#libs/runtime';
import { metadataOfInfo } from '#libs/sites';
import { DownloadSettings } from '../download.settings.js';
import { INFO_NAME, MEDIA_STEM, spokenSubtitleArguments, videoArguments } from '../ytdlp/arguments.js';
import { isUnexplained } from '../ytdlp/causes.js';
import { type Found, reportIn } from '../ytdlp/reports.js';
import { type Run, YtDlp } from '../ytdlp/ytdlp.js';
import type { FetchedVideo, LocalFile } from './fetched-video.js';
import { infoFile, mediaFile, subtitleFile, thumbnailFile } from './local-files.js';
import { DownloadedInfo, shortfallsOf, spokenLanguageOf } from './shortfalls.js';
import { Tally } from './tally.js';
import { tooLarge, vet } from './vetting.js';

const SUBTITLE = new RegExp(`^${MEDIA_STEM}\\.([^.]{1,64})\\.\\w+$`);

/** The address led to a video that another request already has. */
export class Duplicate extends Error {}

type Visit = Omit<Run, 'args'>;

/** Fetches a video from its own site. */
@Injectable()
export class SourceFetcher {
  constructor(
    private readonly ytdlp: YtDlp,
    private readonly broker: Broker,
    private readonly settings: DownloadSettings,
  ) {}

  async fetch(job: DownloadVideo, work: WorkContext): Promise<FetchedVideo> {
    const folder = await work.scratch();
    const visit = { folder, allowGeneric: job.allowGeneric, signal: work.signal };
    const { identity, path, said } = await this.download(job, visit, work);

    const { file, content } = await infoFile(join(folder, INFO_NAME));
    const info = DownloadedInfo.parse(content);
    said.push(...(await this.fetchSpokenSubtitles(job, visit, info)));
    const metadata = metadataOfInfo(info);
    const url = redact(job.url);
    return {
      identity,
      metadata: { ...metadata, sourceUrl: identity.site === 'web' ? url : (metadata.sourceUrl ?? url) },
      files: [mediaFile(path), file, ...(await sideFiles(folder, path, info))],
      origin: { name: 'source', url },
      warnings: shortfallsOf(job.ticket, info, said),
    };
  }

  /** One run both extracts and downloads, since each start of yt-dlp costs a second and a request to the site. */
  private async download(job: DownloadVideo, visit: Visit, work: WorkContext) {
    const { maxBytes } = this.settings;
    const tally = new Tally();
    let identity: Identity | undefined;
    let path: string | undefined;

    const onLine = async (line: string) => {
      const report = reportIn(line);
      if (!report) return;
      if ('found' in report) {
        identity = await this.accept(job, report.found);
        tally.expectedBytes = report.found.filesize ?? report.found.filesize_approx ?? 0;
        work.progress('downloading', 0, { title: report.found.title?.slice(0, 1_000) });
      } else if ('saved' in report) {
        path = resolve(visit.folder, report.saved);
      } else if (report.format !== null) {
        tally.record(report.format, report.progress);
        work.progress('downloading', tally.fraction, { secondsLeft: tally.secondsLeft });
      }
      if (Math.max(tally.expectedBytes, tally.bytes) > maxBytes) throw tooLarge(maxBytes);
    };
    const args = videoArguments(job.ticket, maxBytes);
    const { failure, warnings } = await this.ytdlp.run({ ...visit, url: job.url, args, onLine });

    if (failure && isUnexplained(failure) && job.ticket.attempt > 1)
      throw new Failure('gone', failure.message);
    if (failure) throw failure;
    if (!identity)
      throw new Failure('unsupported_url', 'yt-dlp found no video at this address, or was told to skip it.');
    // Past --max-filesize, yt-dlp skips the file and exits as if all were well.
    if (!path) throw tooLarge(maxBytes);
    return { identity, path, said: [...warnings] };
  }

  private async accept(job: DownloadVideo, found: Found): Promise<Identity> {
    const identity = vet(job, found);
    if (job.videoId === null) {
      const { proceed } = await this.broker.call(IdentifyRequest, { ...identity, ticket: job.ticket });
      if (!proceed) throw new Duplicate();
    }
    return identity;
  }

  private async fetchSpokenSubtitles({ ticket }: DownloadVideo, visit: Visit, info: DownloadedInfo) {
    const { autoSubtitles, subtitleLanguages } = ticket.options;
    const language = autoSubtitles && !subtitleLanguages ? spokenLanguageOf(info) : undefined;
    if (!language) return [];
    return (await this.ytdlp.run({ ...visit, args: spokenSubtitleArguments(language) })).warnings;
  }
}

async function sideFiles(folder: string, mediaPath: string, info: DownloadedInfo): Promise<LocalFile[]> {
  const files: LocalFile[] = [];
  for (const name of (await readdir(folder)).sort()) {
    const path = join(folder, name);
    const language = SUBTITLE.exec(name)?.[1];
    if (language && (language in info.subtitles || language in info.automatic_captions)) {
      files.push(subtitleFile(path, language, !(language in info.subtitles)));
    } else if (path !== mediaPath && !files.some(({ kind }) => kind === 'thumbnail')) {
      const thumbnail = await thumbnailFile(path);
      if (thumbnail) files.push(thumbnail);
    }
  }
  return files;
}
