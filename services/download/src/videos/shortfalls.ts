import { z } from 'zod';
import { Failure, type Ticket, type Warning } from '#libs/contracts';
import { formatOf } from '#libs/formats';
import { InfoJson } from '#libs/sites';
import { bestSideOf, Picture, sideOf } from './pictures.js';

const Tracks = z.record(z.string(), z.unknown()).catch({});

/** An info.json, with what it says of the formats that were on offer and the one that was taken. */
export const DownloadedInfo = InfoJson.extend({
  ...Picture.shape,
  formats: z.array(Picture).catch([]),
  thumbnails: z.array(z.object({ url: z.string() })).catch([]),
  subtitles: Tracks,
  automatic_captions: Tracks,
});
export type DownloadedInfo = z.infer<typeof DownloadedInfo>;

const PREVIEW_ONLY = /only (the )?preview/i;
const LOST_SUBTITLE = /Unable to download video subtitles for '([^']+)': (.*)/;
const FORMATS_WITHHELD =
  /JavaScript runtime could be found|(challenge|signature) solving failed|require a GVS PO Token|missing a URL/i;

/** What a download that ended well still lacks, by yt-dlp's warnings and the info.json. */
export function shortfallsOf(
  { profile, options }: Pick<Ticket, 'profile' | 'options'>,
  info: DownloadedInfo,
  said: readonly string[],
): Warning[] {
  if (said.some((line) => PREVIEW_ONLY.test(line))) {
    throw new Failure(
      'needs_credentials',
      'The site gives only a preview without a paying account’s cookies.',
    );
  }

  const warnings: Warning[] = said.flatMap((line) => {
    const [, language, cause] = LOST_SUBTITLE.exec(line) ?? [];
    return language
      ? [{ code: 'subtitle_missing', message: `The ${language} subtitles failed: ${cause}` }]
      : [];
  });
  if (said.some((line) => /cookies are no longer valid/i.test(line))) {
    warnings.push({ code: 'cookies_expired', message: 'The site no longer accepts the cookies.' });
  }

  const taken = sideOf(info);
  if (formatOf(profile)?.video === null || taken === 0 || taken >= options.maxHeight) return warnings;
  const listed = bestSideOf(info.formats, options.maxHeight) ?? 0;
  if (listed > taken) {
    warnings.push({
      code: 'low_quality',
      message: `The site listed ${listed}p, but gave only ${taken}p.`,
    });
  } else if (taken <= 360 && said.some((line) => FORMATS_WITHHELD.test(line))) {
    const message = `The site gave only ${taken}p, and withheld formats for want of a token or a JavaScript runtime.`;
    warnings.push({ code: 'low_quality', message });
  }
  return warnings;
}

/** The automatic subtitles that transcribe the video rather than translate it, unless the uploader wrote some. */
export function spokenLanguageOf(info: DownloadedInfo): string | undefined {
  const offered = Object.keys(info.automatic_captions);
  const original = offered.find((language) => language.endsWith('-orig'))?.replace(/-orig$/, '');
  const spoken = [original, info.language, info.language?.replace(/-.*/, '')].find(
    (language) => language !== undefined && offered.includes(language),
  );
  return spoken === undefined || spoken in info.subtitles ? undefined : spoken;
}
