import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import { mediaOf, type StoreVersion, type Ticket, VideoMetadata } from '#libs/contracts';
import {
  checkResult,
  contentTypeOf,
  factsOf,
  holdsSubtitles,
  inspect,
  joinPieces,
  processingOf,
  tagSheet,
} from '#libs/media';
import type { EncodedParts } from '../encoding/ledger.js';
import type { Plan } from '../planning/plan.js';
import type { JobWorkshop } from '../workshop/job-workshop.js';
import { readableSubtitles, unembedded } from './subtitles.js';

const FETCHES_AT_ONCE = 8;

/** Makes the finished file from its parts, and stages it only if it passes the check. */
@Injectable()
export class Joiner {
  async join(ticket: Ticket, plan: Plan, parts: EncodedParts, workshop: JobWorkshop): Promise<StoreVersion> {
    const { video, source, recipe } = plan;
    const { song, embedSubtitles, keepOriginal } = ticket.options;
    const warnings = [...video.warnings, ...(holdsSubtitles(recipe) ? [] : unembedded(ticket, video))];
    const copies = recipe.video?.action === 'copy' || recipe.audio?.action === 'copy';
    const embeds = embedSubtitles && holdsSubtitles(recipe);

    const path = await joinPieces(workshop.shop, recipe, {
      source: copies ? await workshop.fetch(source) : '',
      chunks: await pMap(parts.chunks, (chunk) => workshop.fetch(chunk), { concurrency: FETCHES_AT_ONCE }),
      audio: parts.audio && (await workshop.fetch(parts.audio)),
      subtitles: embeds ? await readableSubtitles(workshop, video.files, warnings) : [],
      tagSheet: tagSheet(await workshop.readJson(video.metadataKey, VideoMetadata), song),
    });
    const result = await inspect(workshop.shop, path);
    const proofs = parts.chunks.map(({ proof }) => proof);
    const processing = processingOf(recipe, checkResult(recipe, proofs, result));

    const files = [
      await workshop.stage(path, { kind: 'media', contentType: contentTypeOf(recipe) }),
      ...(keepOriginal ? [{ ...mediaOf(video.files), kind: 'original' as const }] : []),
      ...video.files.filter(({ kind }) => kind !== 'media'),
    ];
    return { ticket, video: { ...video, files, warnings }, media: factsOf(result), processing };
  }
}
