import { Injectable } from '@nestjs/common';
import pMap from 'p-map';
import {
  Failure,
  type StagedFile,
  type StagedVideo,
  type StoreVersion,
  type Ticket,
  VideoMetadata,
  type Warning,
} from '#libs/contracts';
import { isKind, warning } from '#libs/formats';
import {
  asEncoded,
  ASS_TYPE,
  audioOf,
  checkResult,
  contentTypeOf,
  convertSubtitle,
  factsOf,
  holdsSubtitles,
  inspect,
  joinPieces,
  type Pieces,
  processingOf,
  type Recipe,
  settleAccount,
  tagSheet,
} from '#libs/media';
import type { EncodedParts } from '../encoding/finished-parts.js';
import type { TranscodePlan } from '../workspace/transcode-plan.js';
import type { Workspace } from '../workspace/workspace.js';
import { withOriginal } from './side-files.js';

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
    const { video, source, account } = plan;
    const { song, embedSubtitles, keepOriginal } = ticket.options;
    const chunkProofs = parts.chunks.map(({ proof }) => proof);
    const { lost, audioParts, ...tracks } = soundOf(plan.recipe, parts);
    const audioProofs = audioParts.map((part) => part?.proof);
    const recipe = asEncoded({ ...plan.recipe, ...tracks }, chunkProofs, audioProofs);
    const warnings = [...video.warnings, ...(holdsSubtitles(recipe) ? [] : unembedded(ticket, video))];
    const copies = [recipe.video, ...audioOf(recipe)].some((track) => track?.action === 'copy');
    const embeds = embedSubtitles && holdsSubtitles(recipe);
    const chunks = parts.chunks.flatMap(({ key, proof }) => (key ? [{ key, proof }] : []));

    const path = await joinPieces(workspace.context, recipe, {
      source: copies ? await workspace.fetch(source) : '',
      chunks: await pMap(chunks, (chunk) => workspace.fetch(chunk), { concurrency: FETCHES_AT_ONCE }),
      audio: await pMap(audioParts, (part) => part && workspace.fetch(part), {
        concurrency: FETCHES_AT_ONCE,
      }),
      subtitles: embeds ? await readableSubtitles(workspace, video.files, warnings) : [],
      tagSheet: tagSheet(await workspace.readJson(video.metadataKey, VideoMetadata), song),
    });
    const result = await inspect(workspace.context, path);
    const sounds = audioProofs.filter((proof) => proof !== undefined);
    const check = checkResult(
      recipe,
      chunks.map(({ proof }) => proof),
      result,
    );
    const losses = [...settleAccount(account, [...chunkProofs, ...sounds], recipe, result), ...lost];

    const held = keepOriginal || losses.length > 0 ? withOriginal(video) : video;
    const files = [
      await workspace.stage(path, { kind: 'media', contentType: contentTypeOf(recipe) }),
      ...held.files.filter(({ kind }) => kind !== 'media'),
    ];
    return {
      ticket,
      video: { ...video, files, warnings: [...warnings, ...losses] },
      media: factsOf(result),
      processing: processingOf(recipe, check, sounds),
    };
  }
}

/** The tracks of sound that go into the file, with their parts, and a warning for each that does not. */
function soundOf(recipe: Recipe, parts: EncodedParts) {
  const kept = audioOf(recipe).flatMap((track, index) => {
    const part = parts.audio[index];
    return part && 'loss' in part ? [] : [{ track, part }];
  });
  const [audio, ...moreAudio] = kept.map(({ track }) => track);
  const lost = parts.audio.flatMap((part) => (part && 'loss' in part ? [part.loss] : []));
  return { audio, moreAudio, audioParts: kept.map(({ part }) => part), lost };
}

/** A subtitle that cannot be read stays beside the video, and earns a warning. */
async function readableSubtitles(
  workspace: Workspace,
  files: readonly StagedFile[],
  warnings: Warning[],
): Promise<Pieces['subtitles']> {
  const subtitles = [];
  const all = files.filter(isKind('subtitle'));
  const hasPlainTwin = ({ contentType, language }: StagedFile) =>
    contentType === ASS_TYPE &&
    all.some((other) => other.contentType === 'text/vtt' && other.language === language);
  for (const file of all.filter((each) => !hasPlainTwin(each))) {
    const { language } = file;
    const fetched = await workspace.fetch(file);
    try {
      subtitles.push({ path: await convertSubtitle(workspace.context, fetched), language });
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      warnings.push(warning('subtitle_not_embedded', `Subtitle ${language}: ${error.message}`));
    }
  }
  return subtitles;
}

/** For a profile whose file takes no subtitles. Whoever asked for them inside it is told. */
export function unembedded({ options }: Ticket, { files }: StagedVideo): Warning[] {
  if (!options.embedSubtitles || !files.some(isKind('subtitle'))) return [];
  const message = 'Subtitles cannot be embedded in this file, so they lie beside it.';
  return [warning('subtitle_not_embedded', message)];
}
