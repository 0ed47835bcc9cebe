import { z } from 'zod';
import { Failure, type Ticket, type Warning } from '#libs/contracts';
import { formatOf, warning } from '#libs/formats';
import { InfoJson } from '#libs/sites';
import { PHRASES, says } from '../ytdlp/phrases.js';
import { figure, word } from '../ytdlp/reports.js';
import { bestSideOf, LAST_RESORT, Picture, sideOf } from './pictures.js';
import { lostSubtitlesIn } from './subtitles.js';

const Tracks = z.record(z.string(), z.unknown()).catch({});

/** An info.json, with what it says of the formats that were on offer and the one that was taken. */
export const DownloadedInfo = InfoJson.extend({
  ...Picture.shape,
  format_id: word,
  formats: z.array(Picture.extend({ language: word, language_preference: figure })).catch([]),
  thumbnails: z.array(z.object({ url: z.string() })).catch([]),
  subtitles: Tracks,
  automatic_captions: Tracks,
});
export type DownloadedInfo = z.infer<typeof DownloadedInfo>;

type Wishes = Pick<Ticket, 'profile' | 'options'>;

/** What a download that ended well still lacks, by yt-dlp's warnings, the info.json and the site's own list. */
export function shortfallsOf(
  wishes: Wishes,
  info: DownloadedInfo,
  said: readonly string[],
  listed: readonly Picture[] = [],
): Warning[] {
  if (says(PHRASES.previewOnly, ...said)) {
    throw new Failure(
      'needs_credentials',
      'The site gives only a preview without a paying account’s cookies.',
    );
  }
  const withheld = withheldPicture(wishes, info, said, listed);
  return [
    ...said
      .flatMap((line) => lostSubtitlesIn(line, wishes.options))
      .map((loss) => warning('subtitle_missing', loss)),
    ...(says(PHRASES.cookiesRefused, ...said)
      ? [warning('cookies_expired', 'The site no longer accepts the cookies.')]
      : []),
    ...(withheld ? [warning('low_quality', withheld)] : []),
  ];
}

function withheldPicture(
  { profile, options: { maxHeight } }: Wishes,
  info: DownloadedInfo,
  said: readonly string[],
  listed: readonly Picture[],
): string | undefined {
  const taken = sideOf(info);
  if (formatOf(profile)?.video === null || taken === 0 || taken >= maxHeight) return undefined;
  const best = bestSideOf([...info.formats, ...listed], maxHeight) ?? 0;
  if (best > taken) return `The site listed ${best}p, but gave only ${taken}p.`;
  if (listed.length > 0 || taken > LAST_RESORT.side) return undefined;

  const isLastResort = info.extractor === LAST_RESORT.extractor && info.format_id === LAST_RESORT.format;
  return isLastResort || says(PHRASES.formatsWithheld, ...said)
    ? `The site gave only ${taken}p, and withheld its other formats.`
    : undefined;
}
