/** Words of yt-dlp's own, and the Python module that holds them. */
export interface Phrase {
  readonly module: string;
  readonly text: string;
}

const from =
  (module: string) =>
  (...texts: string[]): Phrase[] =>
    texts.map((text) => ({ module, text }));

const core = from('YoutubeDL');
const http = from('downloader.http');
const extractors = from('extractor.common');
const youtube = from('extractor.youtube._video');
const youtubeApi = from('extractor.youtube._base');
const bilibili = from('extractor.bilibili');
const instagram = from('extractor.instagram');

/**
 * All of yt-dlp's wording that Reprise acts on. A release may reword any of it, and a test then fails.
 * What yt-dlp only relays from a site is matched in `causes.ts`.
 */
export const PHRASES = {
  // Errors.
  blocked: [
    ...youtube('rate-limited by YouTube', 'requiring a captcha', 'IP is likely being blocked'),
    ...bilibili('exceeded the rate limit', 'blocked by server', 'rejected by server'),
  ],
  limitedToAccounts: instagram('redirected to the login page', 'without being logged-in'),
  /** It ends every error that signing in would mend, on whichever site. */
  signInHint: extractors('Use --cookies'),
  needsAccount: [
    ...extractors('only available for registered users'),
    ...bilibili('supporter-only', 'premium members only', 'purchase the course'),
  ],
  otherCountry: [...extractors('not available from your location'), ...bilibili('This video is restricted')],
  deleted: bilibili('may be deleted', 'Playlist is no longer available'),
  pageFailed: extractors('Unable to download webpage', 'Unable to download JSON metadata'),
  unsupported: [
    ...from('utils._utils')('Unsupported URL'),
    ...core('No suitable extractor'),
    ...extractors('DRM protected'),
    ...from('extractor.youtube._tab')('This channel does not have a'),
  ],
  unusualFile: core('is unusual'),
  cutShort: [
    ...youtubeApi('Incomplete data received'),
    ...from('extractor.youtube._tab')('Incomplete yt initial data'),
    ...core('content too short'),
    ...http('Did not get any data blocks'),
    ...from('networking.exceptions')('more expected'),
    ...from('utils._utils')('bytes, expected'),
    ...from('downloader.fragment')('not found, unable to continue'),
  ],
  notLive: from('utils._utils')('not currently live'),
  notFromStart: core('no formats that can be downloaded from the start'),
  noFormat: core('Requested format is not available', 'No video formats found', 'Only images are available'),

  // Warnings.
  previewOnly: bilibili('only the preview will be extracted', 'Only preview format is available'),
  cookiesRefused: [...youtubeApi('cookies are no longer valid'), ...instagram('cookies are no longer valid')],
  formatsWithheld: youtube(
    'No supported JavaScript runtime could be found',
    'n challenge solving failed',
    'Signature solving failed',
    'require a GVS PO Token',
    'they are missing a URL',
  ),
  subtitleFailed: core('Unable to download video subtitles for '),
  subtitlesNeedToken: youtube('Subtitles for these languages are missing: '),
  automaticSubtitlesNeedToken: youtube('Automatic captions for '),
  subtitlesNeedAccount: bilibili('Subtitles are only available when logged in'),

  // Its other output.
  upscaled: youtube('AI-upscaled'),
  redirected: from('extractor.generic')('Following redirect to '),
  extracting: extractors('Extracting URL: '),
} as const satisfies Record<string, readonly Phrase[]>;

/** What follows the first of these phrases that the line holds. Undefined if it holds none. */
export function after(phrases: readonly Phrase[], line: string): string | undefined {
  const folded = line.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  for (const { text } of phrases) {
    const at = folded.indexOf(text.toLowerCase());
    if (at >= 0) return line.slice(at + text.length);
  }
  return undefined;
}

export function says(phrases: readonly Phrase[], ...lines: readonly string[]): boolean {
  return lines.some((line) => after(phrases, line) !== undefined);
}
