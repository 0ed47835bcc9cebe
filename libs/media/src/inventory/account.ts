import { z } from 'zod';
import type { Warning } from '#libs/contracts';
import { warning, type WarningCode } from '#libs/formats';
import { checkDecodes } from '../check/check-decodes.js';
import { fontsIn, subtitlesIn } from '../extract/subtitles.js';
import type { MediaContext } from '../ffmpeg/media-context.js';
import type { Stream } from '../inspect/header.js';
import { audioOf, type Media } from '../inspect/inspect.js';
import type { Recipe } from '../recipe/recipe.js';
import { hasCaptions } from './captions.js';
import { featuresInUse, featuresOf } from './features.js';
import { Findings, together, warningsOf } from './findings.js';
import type { Inventory } from './inventory.js';
import type { Workable } from './rewrap.js';

/** Data tracks that only serve their container: timecodes, chapters, cues, hints, and a phone's notes to itself. */
const BOOKKEEPING = ['tmcd', 'text', 'rtp ', 'mp4s', 'mebx', 'timed_id3', 'scte_35', 'epg', 'dvd_nav_packet'];
const TRACKS_NAMED = 5;

/** What is known before anything is encoded, to be settled once the result exists. */
export const Account = Findings.extend({
  features: z.array(z.string()).default([]).describe("What the source's picture has besides its pixels."),
});
export type Account = z.infer<typeof Account>;

/** Holds a recipe against all that its source has. */
export async function openAccount(
  context: MediaContext,
  { media: original }: Inventory,
  workable: Workable,
  recipe: Recipe,
): Promise<Account> {
  const losses = [
    ...leftOut(original, recipe),
    ...narrowed(original, recipe),
    ...stretched(workable, recipe),
    ...(await uncaptioned(context, original, recipe)),
  ];
  const features = recipe.video ? await featuresInUse(context, original) : [];
  const decoding = { damage: await checkDecodes(context, workable, recipe), losses };
  return { ...together([workable, decoding]), features };
}

/** A warning for whatever the result lacks. `parts` are what encoding found. */
export function settleAccount(
  account: Account,
  parts: readonly Findings[],
  recipe: Recipe,
  result: Media,
): Warning[] {
  const kept = featuresOf(result);
  const losses = account.features
    .filter((name) => !kept.includes(name))
    .map((name) => warning('detail_lost', `The converted picture lacks the source's ${name}.`));
  return warningsOf(together([account, ...parts, { damage: [], losses }]), recipe.origin);
}

/** Each stream must be in the result, lie beside it, or be something that nobody would miss. */
export function leftOut(source: Media, recipe: Recipe): Warning[] {
  const kept = new Set([
    source.video?.stream,
    ...audioOf(source)
      .slice(0, audioOf(recipe).length)
      .map(({ stream }) => stream),
    ...subtitlesIn(source),
    ...fontsIn(source),
  ]);
  const wantsPicture = recipe.video !== undefined || source.video === undefined;
  const missing = source.header.streams.filter(
    (stream) =>
      !kept.has(stream) && holdsSomething(source, stream) && (wantsPicture || stream.codec_type === 'audio'),
  );
  const isSubtitle = ({ codec_type }: Stream) => codec_type === 'subtitle';
  return [
    ...lacking(
      'track_missing',
      missing.filter((stream) => !isSubtitle(stream)),
    ),
    ...lacking('subtitle_missing', missing.filter(isSubtitle)),
  ];
}

function holdsSomething({ ends }: Media, stream: Stream): boolean {
  const { index, codec_type, codec_name, codec_tag_string = '', disposition } = stream;
  if (codec_type === 'attachment') return true;
  const isBookkeeping = [codec_name, codec_tag_string].some((name) => BOOKKEEPING.includes(name));
  return ends.has(index) && !disposition.attached_pic && !(codec_type === 'data' && isBookkeeping);
}

function lacking(code: WarningCode, streams: readonly Stream[]): Warning[] {
  if (streams.length === 0) return [];
  const others = streams.length - TRACKS_NAMED;
  const names = [...streams.slice(0, TRACKS_NAMED).map(nameOf), ...(others > 0 ? [`${others} more`] : [])];
  return [warning(code, `The converted file lacks ${new Intl.ListFormat('en').format(names)}.`)];
}

function nameOf({ index, codec_type = 'unknown', codec_name, tags }: Stream): string {
  const facts = [tags.title, tags.filename, tags.language, codec_name].flatMap((fact) =>
    fact && !['und', 'unknown'].includes(fact) ? [fact.slice(0, 60).toWellFormed()] : [],
  );
  return `${codec_type} track ${index + 1}${facts.length > 0 ? ` (${facts.join(', ')})` : ''}`;
}

function narrowed(source: Media, recipe: Recipe): Warning[] {
  return audioOf(recipe).flatMap(({ channels }, at) => {
    const stream = audioOf(source)[at]?.stream;
    if (!stream || stream.channels <= channels) return [];
    return [
      warning(
        'detail_lost',
        `The ${stream.channels} channels of ${nameOf(stream)} are mixed down to ${channels}.`,
      ),
    ];
  });
}

async function uncaptioned({ signal }: MediaContext, { path }: Media, { video }: Recipe): Promise<Warning[]> {
  if (!video || video.action === 'copy' || !(await hasCaptions(path, signal))) return [];
  return [
    warning(
      'subtitle_missing',
      'The converted picture may lack the closed captions that the source has inside its own.',
    ),
  ];
}

/** ffmpeg gives every frame the shape of pixel that the first one has. */
function stretched({ shapes }: Workable, { video }: Recipe): Warning[] {
  const ratios = shapes.map(({ pixelShape }) => pixelShape);
  if (!video || Math.max(0, ...ratios) <= 1.02 * Math.min(...ratios)) return [];
  return [
    warning('detail_lost', 'The pixels change their shape midway, so part of the picture is stretched.'),
  ];
}
