import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import {
  Failure,
  mediaOf,
  StagingKey,
  StoreVersion,
  type TranscodeVideo,
  VideoMetadata,
} from '#libs/contracts';
import { type Format, formatOf } from '#libs/formats';
import { decide, type Inventory, makeWorkable, openAccount } from '#libs/media';
import { Joiner } from '../joining/joiner.js';
import { Keeper } from '../joining/keeper.js';
import { shorterThanClaimed, SideFiles } from '../joining/side-files.js';
import { TranscodeSettings } from '../transcode.settings.js';
import { convertOr } from '../workspace/convert-or.js';
import { partsOf, type TranscodePlan, wrapped } from '../workspace/transcode-plan.js';
import type { Workspace } from '../workspace/workspace.js';

/** A video with nothing to encode is finished by the job that plans it. */
export const PlanningResult = z.union([z.object({ planKey: StagingKey }), StoreVersion.schema]);
type PlanningResult = z.infer<typeof PlanningResult>;

@Injectable()
export class Planner {
  constructor(
    private readonly joiner: Joiner,
    private readonly keeper: Keeper,
    private readonly sideFiles: SideFiles,
    private readonly settings: TranscodeSettings,
  ) {}

  /** Refuses what is not media, is past the limits, or is cut short while a better copy may still be had. */
  async accept({ video, isFinal }: TranscodeVideo, workspace: Workspace): Promise<Inventory | undefined> {
    const { size } = mediaOf(video.files);
    const { maxBytes } = this.settings;
    if (size > maxBytes) {
      throw new Failure(
        'too_large',
        `The file holds ${size} bytes, and REPRISE_TRANSCODE_MAX_GB allows ${Math.floor(maxBytes)}.`,
      );
    }
    const inventory = await this.sideFiles.inventoryOf(video, workspace);
    // An imported copy may be the last, and may have been cut on purpose.
    if (isFinal || video.origin.name === 'import') return inventory;

    if (!inventory) throw new Failure('incomplete', 'The file is cut short, and lacks its index.');
    const metadata = await workspace.readJson(video.metadataKey, VideoMetadata);
    const shortfall = inventory.cutShort ?? shorterThanClaimed(inventory.seconds, metadata);
    if (shortfall) throw new Failure('incomplete', shortfall);
    return inventory;
  }

  async plan(
    job: TranscodeVideo,
    inventory: Inventory | undefined,
    workspace: Workspace,
  ): Promise<PlanningResult> {
    const { ticket, video } = job;
    const format = formatOf(ticket.profile);
    if (!inventory) return this.keeper.keepUnreadable(ticket, video);

    return convertOr<PlanningResult>(
      workspace.work,
      () =>
        format
          ? this.convert(job, format, inventory, workspace)
          : this.keeper.keep(ticket, video, inventory, workspace),
      (reason) => this.keeper.keepUnconverted(ticket, video, reason, workspace, inventory),
    );
  }

  private async convert(
    { ticket, video: staged }: TranscodeVideo,
    format: Format,
    inventory: Inventory,
    workspace: Workspace,
  ): Promise<PlanningResult> {
    const { context } = workspace;
    const { preset, chunkSeconds } = this.settings;
    const workable = await makeWorkable(context, inventory);
    const { media, shapes } = workable;
    const recipe = decide(media, {
      format,
      maxHeight: ticket.options.maxHeight,
      preset,
      chunkSeconds,
      shapes,
    });
    const account = await openAccount(context, inventory, workable, recipe);

    const source =
      media === inventory.media
        ? mediaOf(staged.files)
        : await workspace.stage(media.path, { kind: 'media', contentType: 'application/octet-stream' });
    const plan: TranscodePlan = { video: staged, source, recipe, account };
    if (partsOf(recipe).length > 0) return { planKey: await workspace.stageJson('plan.json', wrapped(plan)) };

    const video = await this.sideFiles.addTo(staged, ticket, workspace, { inventory });
    return this.joiner.join(ticket, { ...plan, video }, { chunks: [], audio: [] }, workspace);
  }
}
