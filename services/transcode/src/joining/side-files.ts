import { Injectable } from '@nestjs/common';
import { type Attempt, Failure, mediaOf, StagedVideo, VideoMetadata, type Warning } from '#libs/contracts';
import { type FileKind, isKind, type WarningCode } from '#libs/formats';
import {
  chaptersOf,
  extractSubtitle,
  extractThumbnail,
  fallsShort,
  inspect,
  type Media,
  subtitlesIn,
  takeFingerprint,
} from '#libs/media';
import { Claims } from '#libs/messaging';
import type { Workspace } from '../workspace/workspace.js';

/** What the media file holds and the source did not supply: a thumbnail, subtitles, chapters and a fingerprint. */
@Injectable()
export class SideFiles {
  constructor(private readonly claims: Claims) {}

  /** They are drawn once for an attempt, by whichever job asks first. */
  addTo(video: StagedVideo, attempt: Attempt, workspace: Workspace, known?: Media): Promise<StagedVideo> {
    return this.claims.once(attempt, 'side-files', StagedVideo, async () => {
      const media = known ?? (await inspect(workspace.context, await workspace.fetch(mediaOf(video.files))));
      return withSideFiles(workspace, video, media);
    });
  }
}

async function withSideFiles(workspace: Workspace, video: StagedVideo, media: Media): Promise<StagedVideo> {
  const metadata = await workspace.readJson(video.metadataKey, VideoMetadata);
  const files = [...video.files];
  const warnings: Warning[] = [...video.warnings];
  const lacks = (kind: FileKind) => !video.files.some(isKind(kind));
  // A side file that cannot be made is no reason to lose the video.
  const warn = (code: WarningCode) => (error: unknown) => {
    if (!(error instanceof Failure)) throw error;
    warnings.push({ code, message: error.message });
    return undefined;
  };

  const seconds = media.end - media.start;
  if (fallsShort(seconds, metadata.duration ?? 0)) {
    const message = `This copy lasts ${seconds.toFixed(1)} s, but its source said ${metadata.duration} s.`;
    warnings.push({ code: 'shorter_than_source', message });
  }
  if (lacks('thumbnail')) {
    const path = await extractThumbnail(workspace.context, media).catch(warn('no_thumbnail'));
    if (path) files.push(await workspace.stage(path, { kind: 'thumbnail', contentType: 'image/jpeg' }));
  }
  for (const stream of lacks('subtitle') ? subtitlesIn(media) : []) {
    const path = await extractSubtitle(workspace.context, media, stream).catch(warn('subtitle_missing'));
    const language = stream.tags.language?.slice(0, 64) ?? 'und';
    if (path)
      files.push(await workspace.stage(path, { kind: 'subtitle', contentType: 'text/vtt', language }));
  }

  const fingerprint = await takeFingerprint(workspace.context, media.path, media.header).catch(
    warn('no_fingerprint'),
  );

  const chapters = chaptersOf(media);
  const metadataKey =
    metadata.chapters.length === 0 && chapters.length > 0
      ? await workspace.stageJson('metadata.json', { ...metadata, chapters })
      : video.metadataKey;
  return { ...video, files, warnings, metadataKey, fingerprint };
}
