import { statfs } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Injectable } from '@nestjs/common';
import { type DownloadVideo, Failure, IdentifyRequest, type Identity } from '#libs/contracts';
import { Broker, type WorkContext } from '#libs/messaging';
import { redact } from '#libs/runtime';
import { metadataOfInfo } from '#libs/sites';
import { DownloadSettings } from '../download.settings.js';
import { INFO_NAME, spokenSubtitleArguments, videoArguments } from '../ytdlp/arguments.js';
import { type Found, reportIn } from '../ytdlp/reports.js';
import { type Run, YtDlp } from '../ytdlp/ytdlp.js';
import { DownloadProgress } from './download-progress.js';
import type { FetchedVideo } from './fetched-video.js';
import { infoFile, mediaFile } from './local-files.js';
import { bestSideOf, sideOf } from './pictures.js';
import { DownloadedInfo, shortfallsOf, spokenLanguageOf } from './shortfalls.js';
import { sideFilesIn } from './side-files.js';
import { Thumbnails } from './thumbnails.js';
import { tooLarge, vet } from './vetting.js';

/** The streams, and beside them the file that they are merged into. */
const COPIES = 2;

async function assertRoom(folder: string, videoBytes: number, reserveBytes: number): Promise<void> {
  const { bavail, bsize } = await statfs(folder);
  const [free, needed] = [bavail * bsize, videoBytes * COPIES + reserveBytes];
  if (free >= needed) return;
  const gigabytes = (bytes: number) => `${(bytes / 1e9).toFixed(1)} GB`;
  throw new Failure(
    'disk_full',
    `The download needs ${gigabytes(needed)} of scratch space, and ${gigabytes(free)} is free. ` +
      'Make room, or see REPRISE_SCRATCH_DIR and REPRISE_DOWNLOAD_RESERVE_GB.',
  );
}

/** The address led to a video that another request already has. */
export class Duplicate extends Error {}

/** Where the video is to come from, and where it is to go. */
type Visit = Pick<Run, 'url' | 'info' | 'folder' | 'cookies' | 'allowGeneric'>;

/** Has yt-dlp fetch one video with its side files. */
@Injectable()
export class Downloader {
  constructor(
    private readonly ytdlp: YtDlp,
    private readonly thumbnails: Thumbnails,
    private readonly broker: Broker,
    private readonly settings: DownloadSettings,
  ) {}

  async download(job: DownloadVideo, work: WorkContext, visit: Visit): Promise<Omit<FetchedVideo, 'origin'>> {
    await assertRoom(visit.folder, 0, this.settings.reserveBytes);
    const { identity, path, said } = await this.transfer(job, work, visit);

    const { file, content } = await infoFile(join(visit.folder, INFO_NAME));
    const info = DownloadedInfo.parse(content);
    said.push(...(await this.fetchSpokenSubtitles(job, work, visit, info)));
    const warnings = shortfallsOf(job.ticket, info, said);

    const side = await sideFilesIn(visit.folder, path, info);
    const otherSizes = side.hasBadThumbnail ? info.thumbnails.map(({ url }) => url).toReversed() : [];
    const thumbnail = side.thumbnail ?? (await this.thumbnails.firstOf(otherSizes, work));

    const metadata = metadataOfInfo(info);
    const url = redact(job.url);
    return {
      identity,
      metadata: { ...metadata, sourceUrl: identity.site === 'web' ? url : (metadata.sourceUrl ?? url) },
      files: [mediaFile(path), file, ...side.subtitles, ...(thumbnail ? [thumbnail] : [])],
      fetchedHeight: sideOf(info) || undefined,
      offeredHeight: bestSideOf(info.formats),
      warnings,
    };
  }

  /** One run both extracts and downloads, since each start of yt-dlp costs a second and a request to the site. */
  private async transfer(job: DownloadVideo, work: WorkContext, visit: Visit) {
    const { maxBytes, reserveBytes } = this.settings;
    const progress = new DownloadProgress();
    let identity: Identity | undefined;
    let path: string | undefined;

    const onLine = async (line: string) => {
      const report = reportIn(line);
      if (!report) return;
      const announced = progress.total;
      if ('found' in report) {
        identity = await this.accept(job, report.found);
        progress.expectedBytes = report.found.filesize ?? report.found.filesize_approx ?? 0;
        work.progress('downloading', 0, { title: report.found.title?.slice(0, 1_000) });
      } else if ('saved' in report) {
        path = resolve(visit.folder, report.saved);
      } else if (report.format !== null) {
        progress.record(report.format, report.progress);
        work.progress('downloading', progress.fraction, { secondsLeft: progress.secondsLeft });
      }
      if (Math.max(progress.expectedBytes, progress.bytes) > maxBytes) throw tooLarge(maxBytes);
      if (announced === 0 && progress.total > 0) await assertRoom(visit.folder, progress.total, reserveBytes);
    };
    const args = videoArguments(job, maxBytes);
    const { failure, warnings } = await this.ytdlp.run({ ...visit, args, onLine, signal: work.signal });

    if (failure) throw failure;
    if (!identity && job.betterThan !== undefined)
      throw new Failure('nothing_better', `The site gives nothing better than ${job.betterThan}p.`);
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

  private async fetchSpokenSubtitles(
    { ticket }: DownloadVideo,
    { signal }: WorkContext,
    { folder, cookies }: Visit,
    info: DownloadedInfo,
  ) {
    const { autoSubtitles, subtitleLanguages } = ticket.options;
    const language = autoSubtitles && !subtitleLanguages ? spokenLanguageOf(info) : undefined;
    if (!language) return [];
    return (await this.ytdlp.run({ folder, cookies, signal, args: spokenSubtitleArguments(language) }))
      .warnings;
  }
}
