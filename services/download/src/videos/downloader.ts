import { statfs } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Injectable } from '@nestjs/common';
import { type DownloadVideo, Failure, IdentifyRequest, type Identity, RecordParts } from '#libs/contracts';
import { Broker, type WorkContext } from '#libs/messaging';
import { redact } from '#libs/runtime';
import { isLink, metadataOfInfo } from '#libs/sites';
import { DownloadSettings } from '../download.settings.js';
import { takeFacts } from '../replies/replies.js';
import { automaticSubtitleArguments, INFO_NAME, videoArguments } from '../ytdlp/arguments.js';
import { inLightOf } from '../ytdlp/causes.js';
import { type Found, reportIn, type Timing } from '../ytdlp/reports.js';
import { type Run, YtDlp } from '../ytdlp/ytdlp.js';
import { DownloadProgress } from './download-progress.js';
import type { FetchedVideo } from './fetched-video.js';
import { followLink } from './links.js';
import { infoFile, mediaFile } from './local-files.js';
import { bestSideOf, sideOf } from './pictures.js';
import { DownloadedInfo, shortfallsOf } from './shortfalls.js';
import { sideFilesIn } from './side-files.js';
import { automaticKeysFor } from './subtitles.js';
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
    if (visit.url && isLink(visit.url)) {
      const { url, site } = await followLink(this.ytdlp, { ...visit, url: visit.url, signal: work.signal });
      if (isLink(url)) throw new Failure('unsupported_url', 'This link leads only to another.');
      return this.download({ ...job, url, site }, work, { ...visit, url });
    }
    const { identity, path, timing, said, pictures } = await this.visit(job, work, visit);

    const { file, content } = await infoFile(join(visit.folder, INFO_NAME));
    const info = DownloadedInfo.parse(content);
    said.push(...(await this.fetchAutomaticSubtitles(job, work, visit, info)));
    const warnings = shortfallsOf(job.ticket, info, said, pictures);

    const side = await sideFilesIn(visit.folder, path, info);
    const otherSizes = side.hasBadThumbnail ? info.thumbnails.map(({ url }) => url).toReversed() : [];
    const thumbnail = side.thumbnail ?? (await this.thumbnails.firstOf(otherSizes, work));

    const metadata = metadataOfInfo({ ...info, ...timing });
    const url = redact(job.url);
    return {
      identity,
      metadata: { ...metadata, sourceUrl: identity.site === 'web' ? url : (metadata.sourceUrl ?? url) },
      files: [mediaFile(path), file, ...side.subtitles, ...(thumbnail ? [thumbnail] : [])],
      fetchedHeight: sideOf(info) || undefined,
      offeredHeight: bestSideOf([...info.formats, ...pictures]),
      warnings,
    };
  }

  /** Whatever becomes of a video's first part, its others are asked for. */
  private async visit(job: DownloadVideo, work: WorkContext, visit: Visit) {
    const [outcome] = await Promise.allSettled([this.transfer(job, work, visit)]);
    const facts = await takeFacts(job.site, visit.folder);
    if (facts.parts > 1) await this.broker.publish(RecordParts, { ...job.ticket, parts: facts.parts });
    if (outcome.status === 'fulfilled') return { ...outcome.value, pictures: facts.pictures };
    throw outcome.reason instanceof Failure ? inLightOf(facts, outcome.reason) : outcome.reason;
  }

  /** One run both extracts and downloads, since each start of yt-dlp costs a second and a request to the site. */
  private async transfer(job: DownloadVideo, work: WorkContext, visit: Visit) {
    const { maxBytes, reserveBytes } = this.settings;
    const progress = new DownloadProgress();
    let identity: Identity | undefined;
    let saved: { path: string; timing: Timing } | undefined;

    const onLine = async (line: string) => {
      const report = reportIn(line);
      if (!report) return;
      const announced = progress.total;
      if ('found' in report) {
        identity = await this.accept(job, report.found);
        progress.expectedBytes = report.found.filesize ?? report.found.filesize_approx ?? 0;
        work.progress('downloading', 0, { title: report.found.title?.slice(0, 1_000) });
      } else if ('saved' in report) {
        saved = { path: resolve(visit.folder, report.saved), timing: report.timing };
      } else if (report.format !== null) {
        progress.record(report.format, report.progress);
        work.progress('downloading', progress.fraction, { secondsLeft: progress.secondsLeft });
      }
      if (Math.max(progress.expectedBytes, progress.bytes) > maxBytes) throw tooLarge(maxBytes);
      if (announced === 0 && progress.total > 0) await assertRoom(visit.folder, progress.total, reserveBytes);
    };
    const args = videoArguments(job, maxBytes);
    const run = { ...visit, args, onLine, triesHarder: job.failures > 0, signal: work.signal };
    const { failure, warnings } = await this.ytdlp.run(run);

    if (failure) throw failure;
    if (!identity && job.longerThan)
      throw new Failure('nothing_better', 'The site gives no more of the stream than was recorded.');
    if (!identity && job.betterThan !== undefined)
      throw new Failure('nothing_better', `The site gives nothing better than ${job.betterThan}p.`);
    if (!identity)
      throw new Failure('unsupported_url', 'yt-dlp found no video at this address, or was told to skip it.');
    // Past --max-filesize, yt-dlp skips the file and exits as if all were well.
    if (!saved) throw tooLarge(maxBytes);
    return { identity, ...saved, said: [...warnings] };
  }

  private async accept(job: DownloadVideo, found: Found): Promise<Identity> {
    const identity = vet(job, found);
    if (job.videoId === null) {
      const { proceed } = await this.broker.call(IdentifyRequest, { ...identity, ticket: job.ticket });
      if (!proceed) throw new Duplicate();
    }
    return identity;
  }

  private async fetchAutomaticSubtitles(
    { ticket }: DownloadVideo,
    { signal }: WorkContext,
    { folder, cookies }: Visit,
    info: DownloadedInfo,
  ) {
    const keys = automaticKeysFor(ticket.options, info);
    if (keys.length === 0) return [];
    return (await this.ytdlp.run({ folder, cookies, signal, args: automaticSubtitleArguments(keys) }))
      .warnings;
  }
}
