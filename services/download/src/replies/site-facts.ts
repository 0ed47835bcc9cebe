import type { Picture } from '../videos/pictures.js';

/** What a site's replies held that yt-dlp does not pass on. Each is a way in which it gives less without a word. */
export interface SiteFacts {
  /** Pictures that it lists, whether or not it gives them. */
  readonly pictures: readonly Picture[];
  /** Whether it plays or describes the video for one of its players, whatever it tells the others. */
  readonly isStillShown: boolean;
  /** How many parts the video has. */
  readonly parts: number;
  /** Whether the channel is shown only to those who sign in. */
  readonly isAgeGated: boolean;
  /** Whether a listing promised another page, and that held nothing. */
  readonly hasEmptyPage: boolean;
}

export const NO_FACTS: SiteFacts = {
  pictures: [],
  isStillShown: false,
  parts: 1,
  isAgeGated: false,
  hasEmptyPage: false,
};

/** How to read one site's replies. One of a shape that it does not know tells nothing. */
export interface ReplyReader {
  /** The variables in which its pages hand JSON to their scripts. */
  readonly variables: readonly string[];
  read(reply: unknown): Partial<SiteFacts>;
}

export function joinFacts(known: SiteFacts, more: Partial<SiteFacts>): SiteFacts {
  const added = { ...NO_FACTS, ...more };
  return {
    pictures: [...known.pictures, ...added.pictures],
    isStillShown: known.isStillShown || added.isStillShown,
    parts: Math.max(known.parts, added.parts),
    isAgeGated: known.isAgeGated || added.isAgeGated,
    hasEmptyPage: known.hasEmptyPage || added.hasEmptyPage,
  };
}
