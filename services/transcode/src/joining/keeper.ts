import { Injectable } from '@nestjs/common';
import type { MediaFacts, StagedVideo, StoreVersion, Ticket, Warning } from '#libs/contracts';
import { formatOf, profileNamed, warning } from '#libs/formats';
import {
  checkDecodes,
  factsOf,
  type Inventory,
  makeWorkable,
  onBadMedia,
  rounded,
  warningsOf,
} from '#libs/media';
import type { Workspace } from '../workspace/workspace.js';
import { unembedded } from './joiner.js';
import { SideFiles } from './side-files.js';

const UNKNOWN: MediaFacts = { duration: 0, width: null, height: null, videoCodec: null, audioCodec: null };

/** Makes a version whose media file is the source itself, byte for byte. */
@Injectable()
export class Keeper {
  constructor(private readonly sideFiles: SideFiles) {}

  /** For the `original` profile. */
  async keep(
    ticket: Ticket,
    staged: StagedVideo,
    inventory: Inventory,
    workspace: Workspace,
  ): Promise<StoreVersion> {
    const video = await this.sideFiles.addTo(staged, ticket, workspace, { inventory });
    return asItCame(ticket, video, inventory, await damageTo(inventory, workspace));
  }

  /** For a source of which no right conversion can be made. */
  async keepUnconverted(
    ticket: Ticket,
    staged: StagedVideo,
    reason: string,
    workspace: Workspace,
    known?: Inventory,
  ): Promise<StoreVersion> {
    const inventory = known ?? (await this.sideFiles.inventoryOf(staged, workspace));
    const video = await this.sideFiles.addTo(staged, ticket, workspace, { inventory, atAnyCost: true });
    return asItCame(ticket, video, inventory, notConverted(ticket, reason));
  }

  /** For an MP4 whose index was cut off. A repair tool may yet get its frames back. */
  keepUnreadable(ticket: Ticket, video: StagedVideo): StoreVersion {
    const cut = warning(
      'shorter_than_source',
      'The file is cut short, and lacks the index that players need.',
    );
    return asItCame(ticket, video, undefined, [cut, ...notConverted(ticket, 'It cannot be read.')]);
  }
}

function notConverted({ profile }: Ticket, reason: string): Warning[] {
  if (!formatOf(profile)) return [];
  const message = `The file could not be made into ${profileNamed(profile).label}, and is kept as it came. ${reason}`;
  return [warning('not_converted', message)];
}

async function damageTo(inventory: Inventory, { context }: Workspace): Promise<Warning[]> {
  // A recording that Matroska cannot hold is sampled as it is.
  const workable = await makeWorkable(context, inventory).catch(
    onBadMedia(() => ({ media: inventory.media, damage: [], doubts: [] })),
  );
  const damage = [...workable.damage, ...(await checkDecodes(context, workable))];
  return warningsOf({ damage, losses: [] }, workable.media.start);
}

function asItCame(
  ticket: Ticket,
  video: StagedVideo,
  inventory: Inventory | undefined,
  found: Warning[],
): StoreVersion {
  const media = inventory ? { ...factsOf(inventory.media), duration: rounded(inventory.seconds) } : UNKNOWN;
  const processing = {
    video: media.videoCodec ? 'copied' : null,
    audio: media.audioCodec ? 'copied' : null,
    settings: {},
    check: { duration: media.duration, frames: inventory?.media.video?.frames.length ?? 0 },
  } as const;
  const files = video.files.filter(({ kind }) => kind !== 'original');
  const warnings = [...video.warnings, ...found, ...unembedded(ticket, video)];
  return { ticket, video: { ...video, files, warnings }, media, processing };
}
