import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  Failure,
  mediaOf,
  type StagedVideo,
  StagingKey,
  StoreVersion,
  type Ticket,
  type TranscodeVideo,
  VideoMetadata,
} from '#libs/contracts';
import { formatOf } from '#libs/formats';
import { acceptSource, checkDecodes, decide, factsOf, isSeekable, type Media, rewrap } from '#libs/media';
import { Joiner, unembedded } from '../joining/joiner.js';
import { SideFiles } from '../joining/side-files.js';
import { TranscodeSettings } from '../transcode.settings.js';
import { partsOf, type TranscodePlan } from '../workspace/transcode-plan.js';
import type { Workspace } from '../workspace/workspace.js';

/** A video with nothing to encode is finished by the job that plans it. */
export const PlanningResult = z.union([z.object({ planKey: StagingKey }), StoreVersion.schema]);
type PlanningResult = z.infer<typeof PlanningResult>;

@Injectable()
export class Planner {
  constructor(
    private readonly joiner: Joiner,
    private readonly sideFiles: SideFiles,
    private readonly settings: TranscodeSettings,
  ) {}

  async plan({ ticket, video: staged }: TranscodeVideo, workspace: Workspace): Promise<PlanningResult> {
    const format = formatOf(ticket.profile);
    const metadata = await workspace.readJson(staged.metadataKey, VideoMetadata);
    const original = await this.acceptSource(staged, metadata, workspace);
    const complete = () => this.sideFiles.addTo(staged, ticket, workspace, original);
    if (!format) return keepAsItIs(ticket, await complete(), original, workspace);

    const { preset, chunkSeconds } = this.settings;
    const media = isSeekable(original) ? original : await rewrap(workspace.context, original);
    const recipe = decide(media, { format, maxHeight: ticket.options.maxHeight, preset, chunkSeconds });
    if (recipe.video?.action === 'copy') await checkDecodes(workspace.context, media);

    const source =
      media === original
        ? mediaOf(staged.files)
        : await workspace.stage(media.path, { kind: 'media', contentType: 'video/x-matroska' });
    const plan: TranscodePlan = { video: staged, source, recipe };
    if (partsOf(recipe).length > 0) return { planKey: await workspace.stageJson('plan.json', plan) };
    return this.joiner.join(ticket, { ...plan, video: await complete() }, { chunks: [] }, workspace);
  }

  private async acceptSource(
    video: StagedVideo,
    { duration }: VideoMetadata,
    workspace: Workspace,
  ): Promise<Media> {
    const file = mediaOf(video.files);
    const { maxBytes } = this.settings;
    if (file.size > maxBytes) {
      throw new Failure(
        'too_large',
        `The file holds ${file.size} bytes, and REPRISE_TRANSCODE_MAX_GB allows ${Math.floor(maxBytes)}.`,
      );
    }
    // An imported copy may be the last, and may have been cut on purpose. It earns a warning instead.
    const claimed = video.origin.name === 'import' ? null : duration;
    return acceptSource(workspace.context, await workspace.fetch(file), this.settings, claimed);
  }
}

async function keepAsItIs(
  ticket: Ticket,
  video: StagedVideo,
  media: Media,
  { context }: Workspace,
): Promise<StoreVersion> {
  await checkDecodes(context, media);
  const facts = factsOf(media);
  const processing = {
    video: media.video ? 'copied' : null,
    audio: media.audio ? 'copied' : null,
    settings: {},
    check: { duration: facts.duration, frames: media.video?.frames.length ?? 0 },
  } as const;
  const warnings = [...video.warnings, ...unembedded(ticket, video)];
  return { ticket, video: { ...video, warnings }, media: facts, processing };
}
