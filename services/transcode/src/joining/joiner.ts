import { Injectable } from '@nestjs/common';
import {
  Failure,
  mediaOf,
  type StagedFile,
  type StoreVersion,
  type Ticket,
  VideoMetadata,
  type Warning,
} from '#libs/contracts';
import {
  checkResult,
  contentTypeOf,
  convertSubtitle,
  factsOf,
  holdsSubtitles,
  inspect,
  joinPieces,
  type Pieces,
  processingOf,
  tagSheet,
} from '#libs/media';
import type { EncodedParts } from '../encoding/ledger.js';
import type { Plan } from '../planning/plan.js';
import type { JobWorkshop } from '../workshop/job-workshop.js';

const FETCHES_AT_ONCE = 8;

/** Makes the finished file from its parts, and stages it only if it passes the check. */
@Injectable()
export class Joiner {
  async join(ticket: Ticket, plan: Plan, parts: EncodedParts, workshop: JobWorkshop): Promise<StoreVersion> {
    const { video, source, recipe } = plan;
    const { song, embedSubtitles, keepOriginal } = ticket.options;
    const warnings = [...video.warnings];
    const copies = recipe.video?.action === 'copy' || recipe.audio?.action === 'copy';
    const embeds = embedSubtitles && holdsSubtitles(recipe);

    const path = await joinPieces(workshop.shop, recipe, {
      source: copies ? await workshop.fetch(source) : '',
      chunks: await fetchAll(workshop, parts.chunks),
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

async function fetchAll(workshop: JobWorkshop, files: readonly { key: string }[]): Promise<string[]> {
  const paths: string[] = [];
  for (let first = 0; first < files.length; first += FETCHES_AT_ONCE) {
    const batch = files.slice(first, first + FETCHES_AT_ONCE);
    paths.push(...(await Promise.all(batch.map((file) => workshop.fetch(file)))));
  }
  return paths;
}

/** A subtitle that cannot be read stays beside the video, and earns a warning. */
async function readableSubtitles(
  workshop: JobWorkshop,
  files: readonly StagedFile[],
  warnings: Warning[],
): Promise<Pieces['subtitles']> {
  const subtitles = [];
  for (const file of files.filter(({ kind }) => kind === 'subtitle')) {
    const { language } = file;
    const fetched = await workshop.fetch(file);
    try {
      subtitles.push({ path: await convertSubtitle(workshop.shop, fetched), language });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      warnings.push({ code: 'subtitle_not_embedded', message: `Subtitle ${language}: ${error.message}` });
    }
  }
  return subtitles;
}
