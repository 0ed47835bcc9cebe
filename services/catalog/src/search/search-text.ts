import { fold, foldTitle, partsOf, tokensOf } from '../search-terms/fold.js';
import { isSpellable } from '../search-terms/spelling.js';
import { termForWhole, termsOf } from '../search-terms/terms.js';
import type { Video } from '../videos/video.entity.js';
import { facetsOf } from './facets.js';
import { DESCRIPTION, LABELS, TITLE, TITLE_PART_MARK, toTsvector, WHOLE_TITLE_MARK } from './fields.js';

/** Twice what YouTube allows in a description. It keeps a video's terms within the 1 MB that Postgres takes. */
const LONGEST_SEARCHED = 10_000;
const LONGEST_CHANNEL_NAME = 200;

export type SearchText = Pick<
  Video,
  'foldedTitle' | 'foldedChannel' | 'foldedLabels' | 'foldedDescription' | 'terms'
>;

/** The columns by which a video is found. */
export function searchText(video: Omit<Video, keyof SearchText | 'key' | 'indexedTracks'>): SearchText {
  const {
    summary: { title, channel },
    details,
  } = video;
  const labels = [channel?.name, ...video.tags, ...details.sourceTags].join('\n');
  const foldedTitle = foldTitle(clip(title));
  const foldedLabels = fold(clip(labels));
  const foldedDescription = fold(clip(details.description));
  const terms = toTsvector([
    ...facetsOf(video),
    WHOLE_TITLE_MARK + termForWhole(foldedTitle),
    ...partsOf(foldedTitle).map((part) => TITLE_PART_MARK + termForWhole(part)),
    ...termsOf(foldedTitle).map((term) => TITLE.mark + term),
    ...termsOf(foldedLabels).map((term) => LABELS.mark + term),
    ...termsOf(foldedDescription).map((term) => DESCRIPTION.mark + term),
  ]);
  const foldedChannel = channel && foldChannel(channel.name);
  return { foldedTitle, foldedChannel, foldedLabels, foldedDescription, terms };
}

export function foldChannel(name: string): string {
  return clip(foldTitle(name), LONGEST_CHANNEL_NAME);
}

/** The words that a typo may be corrected to. */
export function spellingsIn({ foldedTitle, foldedLabels, foldedDescription }: SearchText): string[] {
  return [foldedTitle, foldedLabels, foldedDescription].flatMap(tokensOf).filter(isSpellable);
}

function clip(text: string, length = LONGEST_SEARCHED): string {
  return text.slice(0, length).toWellFormed();
}
