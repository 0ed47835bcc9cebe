import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import {
  Failure,
  mediaOf,
  type StagedFile,
  type StagedVideo,
  type StoreVersion,
  type Ticket,
  VideoMetadata,
  type Warning,
} from '#libs/contracts';
import { type FileKind, isKind } from '#libs/formats';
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
import type { EncodedParts } from '../encoding/finished-parts.js';
import type { TranscodePlan } from '../workspace/transcode-plan.js';
import type { Workspace } from '../workspace/workspace.js';

const FETCHES_AT_ONCE = 8;

/** Makes the finished file from its parts, and stages it only if it passes the check. */
@Injectable()
export class Joiner {
  async join(
    ticket: Ticket,
    plan: TranscodePlan,
    parts: EncodedParts,
    workspace: Workspace,
  ): Promise<StoreVersion> {
    const { video, source, recipe } = plan;
    const { song, embedSubtitles, keepOriginal } = ticket.options;
    const warnings = [...video.warnings, ...(holdsSubtitles(recipe) ? [] : unembedded(ticket, video))];
    const copies = recipe.video?.action === 'copy' || recipe.audio?.action === 'copy';
    const embeds = embedSubtitles && holdsSubtitles(recipe);

    const path = await joinPieces(workspace.context, recipe, {
      source: copies ? await workspace.fetch(source) : '',
      chunks: await pMap(parts.chunks, (chunk) => workspace.fetch(chunk), { concurrency: FETCHES_AT_ONCE }),
      audio: parts.audio && (await workspace.fetch(parts.audio)),
      subtitles: embeds ? await readableSubtitles(workspace, video.files, warnings) : [],
      tagSheet: tagSheet(await workspace.readJson(video.metadataKey, VideoMetadata), song),
    });
    const result = await inspect(workspace.context, path);
    const proofs = parts.chunks.map(({ proof }) => proof);
    const processing = processingOf(recipe, checkResult(recipe, proofs, result));

    const files = [
      await workspace.stage(path, { kind: 'media', contentType: contentTypeOf(recipe) }),
      ...(keepOriginal ? [{ ...mediaOf(video.files), kind: 'original' satisfies FileKind }] : []),
      ...video.files.filter(({ kind }) => kind !== 'media'),
    ];
    return { ticket, video: { ...video, files, warnings }, media: factsOf(result), processing };
  }
}

/** A subtitle that cannot be read stays beside the video, and earns a warning. */
async function readableSubtitles(
  workspace: Workspace,
  files: readonly StagedFile[],
  warnings: Warning[],
): Promise<Pieces['subtitles']> {
  const subtitles = [];
  for (const file of files.filter(isKind('subtitle'))) {
    const { language } = file;
    const fetched = await workspace.fetch(file);
    try {
      subtitles.push({ path: await convertSubtitle(workspace.context, fetched), language });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      warnings.push({ code: 'subtitle_not_embedded', message: `Subtitle ${language}: ${error.message}` });
    }
  }
  return subtitles;
}

/** For a profile whose file takes no subtitles. Whoever asked for them inside it is told. */
export function unembedded({ profile, options }: Ticket, { files }: StagedVideo): Warning[] {
  if (!options.embedSubtitles || !files.some(isKind('subtitle'))) return [];
  const message = `The ${profile} profile cannot embed subtitles, so they lie beside the file.`;
  return [{ code: 'subtitle_not_embedded', message }];
}
