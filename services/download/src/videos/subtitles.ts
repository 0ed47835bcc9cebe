// yt-dlp knows a subtitle by a key, which is its language and often more: `en-US`, `de-CcQ45jRV4-E`, `ja-orig`.
import type { Ticket } from '#libs/contracts';
import { after, PHRASES, says } from '../ytdlp/phrases.js';
import type { DownloadedInfo } from './shortfalls.js';

type Wishes = Pick<Ticket['options'], 'subtitleLanguages' | 'autoSubtitles'>;

/** YouTube adds an id to a track that has a name of its own. */
const NAMED = /^([a-z]{2,3}(?:-[A-Z][a-z]{3})?(?:-[A-Z]{2}|-\d{3})?)-[\w-]{11}$/;
/** Speech recognition, as against a translation of it. */
const RECOGNISED = '-orig';
/** Bilibili lists its speech recognition among the uploader's subtitles. */
const BY_MACHINE = /^ai-/;
/** yt-dlp's `language_preference` for the sound that a dubbed video was made with. */
const ORIGINAL_SOUND = 10;

export function languageOf(key: string): string {
  return NAMED.exec(key)?.[1] ?? key.replace(BY_MACHINE, '').replace(/-orig$/, '');
}

export function isAutomatic(key: string, info: DownloadedInfo): boolean {
  return !Object.hasOwn(info.subtitles, key) || BY_MACHINE.test(key);
}

/** A language takes in its regions, scripts and named tracks. This is for yt-dlp's `--sub-langs` too. */
export function keyPattern(language: string): string {
  return `(ai-)?${language}(-.+)?`;
}

const isIn = (language: string, key: string) => new RegExp(`^${keyPattern(language)}$`, 'i').test(key);
const baseOf = (language: string) => language.replace(/[^a-z].*/i, '');

/** The keys of the automatic subtitles that fill the gaps: in the named languages, or else in the spoken one. */
export function automaticKeysFor(
  { autoSubtitles, subtitleLanguages }: Wishes,
  info: DownloadedInfo,
): string[] {
  if (!autoSubtitles) return [];
  const offered = Object.keys(info.automatic_captions);
  const spoken = spokenLanguageOf(info);
  const languages = subtitleLanguages ?? (spoken ? [spoken] : []);
  return languages
    .filter((language) => !Object.keys(info.subtitles).some((key) => isIn(language, key)))
    .flatMap(
      (language) =>
        // Where a video has several recognitions, the plain key may be a translation of any of them.
        offered.find((key) => key.endsWith(RECOGNISED) && isIn(language, key)) ??
        offered.find((key) => key.toLowerCase() === language.toLowerCase()) ??
        [],
    );
}

/** Each dub is recognised too, so the original sound tells which is the video's own. */
function spokenLanguageOf({ formats, language, automatic_captions }: DownloadedInfo): string | undefined {
  const original = formats.find((format) => format.language_preference === ORIGINAL_SOUND)?.language;
  const recognised = Object.keys(automatic_captions).filter((key) => key.endsWith(RECOGNISED));
  const spoken = original ?? (recognised.length === 1 ? recognised[0] : language);
  return spoken && baseOf(spoken);
}

/** The wanted subtitles that one of yt-dlp's warnings tells the loss of, in words for a person. */
export function lostSubtitlesIn(line: string, { subtitleLanguages, autoSubtitles }: Wishes): string[] {
  if (subtitleLanguages?.length === 0) return [];
  const [, failed, cause] = /^'([^']+)': (.*)/.exec(after(PHRASES.subtitleFailed, line) ?? '') ?? [];
  if (failed) return [`The ${languageOf(failed)} subtitles failed: ${cause}`];
  if (says(PHRASES.subtitlesNeedAccount, line))
    return ['The site gives its subtitles only to those who sign in.'];

  const keys = after(PHRASES.subtitlesNeedToken, line)?.replace(/\..*/, '').split(', ') ?? [];
  const withheld = keys
    .filter((key) => subtitleLanguages?.some((language) => isIn(language, key)) ?? true)
    .map(languageOf)
    .toSorted();
  if (autoSubtitles && says(PHRASES.automaticSubtitlesNeedToken, line)) withheld.push('automatic');
  if (withheld.length === 0) return [];
  return [`The site withheld the ${withheld.join(', ')} subtitles for want of a PO token.`];
}
