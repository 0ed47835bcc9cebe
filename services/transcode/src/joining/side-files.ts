import { Injectable } from '@nestjs/common';
import { type Attempt, Failure, mediaOf, StagedVideo, VideoMetadata, type Warning } from '#libs/contracts';
import { type FileKind, isKind, warning, type WarningCode } from '#libs/formats';
import {
  chaptersOf,
  extractFonts,
  extractSubtitle,
  extractThumbnail,
  fallsShort,
  heightOf,
  type Inventory,
  subtitlesIn,
  takeFingerprint,
  takeInventory,
} from '#libs/media';
import { Claims } from '#libs/messaging';
import { TranscodeSettings } from '../transcode.settings.js';
import { isLastWorkingDelivery, reasonOf } from '../workspace/convert-or.js';
import type { Workspace } from '../workspace/workspace.js';

/** Here the file is all that there is to be had. A copy of a site's video tells nothing of that site's best. */
const PLAIN_FILES = ['local', 'web'];

interface Drawing {
  /** Spares reading the source again. */
  readonly inventory?: Inventory;
  /** Even an ffmpeg that crashes costs only the file that it was making. */
  readonly atAnyCost?: boolean;
}

/** What the media file holds beside its picture and sound: a thumbnail, subtitles, fonts, chapters, a fingerprint. */
@Injectable()
export class SideFiles {
  constructor(
    private readonly claims: Claims,
    private readonly settings: TranscodeSettings,
  ) {}

  /** They are drawn once for an attempt, by whichever job asks first. */
  addTo(
    video: StagedVideo,
    attempt: Attempt,
    workspace: Workspace,
    drawing: Drawing = {},
  ): Promise<StagedVideo> {
    return this.claims.once(attempt, 'side-files', StagedVideo, async () => {
      const inventory = drawing.inventory ?? (await this.inventoryOf(video, workspace));
      return inventory
        ? withSideFiles(
            workspace,
            video,
            inventory,
            drawing.atAnyCost ?? isLastWorkingDelivery(workspace.work),
          )
        : video;
    });
  }

  async inventoryOf(video: StagedVideo, workspace: Workspace): Promise<Inventory | undefined> {
    return takeInventory(workspace.context, await workspace.fetch(mediaOf(video.files)), this.settings);
  }
}

/** Also lists the source as the version's `original`, so that it is archived beside what is made of it. */
export function withOriginal(video: StagedVideo): StagedVideo {
  if (video.files.some(isKind('original'))) return video;
  return {
    ...video,
    files: [{ ...mediaOf(video.files), kind: 'original' satisfies FileKind }, ...video.files],
  };
}

async function withSideFiles(
  workspace: Workspace,
  video: StagedVideo,
  inventory: Inventory,
  atAnyCost: boolean,
): Promise<StagedVideo> {
  const { media, seconds, cutShort } = inventory;
  const { context } = workspace;
  const metadata = await workspace.readJson(video.metadataKey, VideoMetadata);
  const files = [...video.files];
  const warnings: Warning[] = [];
  // A side file that cannot be made is no reason to lose the video.
  const warn = (code: WarningCode) => (error: unknown) => {
    if (context.signal.aborted || !(atAnyCost || error instanceof Failure)) throw error;
    warnings.push(warning(code, reasonOf(error)));
    return undefined;
  };

  const shortfall = cutShort ?? shorterThanClaimed(seconds, metadata);
  if (shortfall) warnings.push(warning('shorter_than_source', shortfall));
  if (!video.files.some(isKind('thumbnail'))) {
    const path = await extractThumbnail(context, media).catch(warn('no_thumbnail'));
    if (path) files.push(await workspace.stage(path, { kind: 'thumbnail', contentType: 'image/jpeg' }));
  }
  for (const stream of subtitlesIn(media)) {
    const language = stream.tags.language?.slice(0, 64) ?? 'und';
    const written = await extractSubtitle(context, media, stream).catch(warn('subtitle_missing'));
    for (const { path, contentType } of written ?? []) {
      files.push(await workspace.stage(path, { kind: 'subtitle', contentType, language }));
    }
  }
  for (const { path, contentType } of (await extractFonts(context, media).catch(warn('track_missing'))) ??
    []) {
    files.push(await workspace.stage(path, { kind: 'font', contentType }));
  }
  const fingerprint = await takeFingerprint(context, media.path, media.header).catch(warn('no_fingerprint'));

  const chapters = chaptersOf(media);
  const metadataKey =
    metadata.chapters.length === 0 && chapters.length > 0
      ? await workspace.stageJson('metadata.json', { ...metadata, chapters })
      : video.metadataKey;
  const offeredHeight =
    video.offeredHeight ?? (PLAIN_FILES.includes(video.site) ? heightOf(inventory) : undefined);
  const drawn = {
    ...video,
    files,
    warnings: [...video.warnings, ...warnings],
    metadataKey,
    fingerprint,
    offeredHeight,
  };
  const isLoss = ({ code }: Warning) => code === 'subtitle_missing' || code === 'track_missing';
  return cutShort || warnings.some(isLoss) ? withOriginal(drawn) : drawn;
}

export function shorterThanClaimed(seconds: number, { duration }: VideoMetadata): string | undefined {
  if (duration === null || !fallsShort(seconds, duration)) return undefined;
  return `The file holds ${seconds.toFixed(1)} s, but its source says ${duration.toFixed(1)} s.`;
}
