export interface WarningFacts {
  readonly label: string;
}

/** All that a version can lack of what its source had. A warning's message says which track, where, or why. */
export const WARNINGS = {
  low_quality: { label: 'A better picture was withheld' },
  shorter_than_source: { label: 'Cut short' },
  recording_gap: { label: 'Part of the stream was missed' },
  damaged: { label: 'Has a damaged stretch' },
  not_converted: { label: 'Kept as it came' },
  track_missing: { label: 'A track is missing' },
  detail_lost: { label: 'The original has more detail' },
  subtitle_missing: { label: 'Subtitles are missing' },
  subtitle_not_embedded: { label: 'Subtitles are not embedded' },
  chat_missing: { label: 'Chat is missing' },
  comments_missing: { label: 'Comments are missing' },
  unreadable_file: { label: 'A side file could not be read' },
  guessed_encoding: { label: 'A side file is not Unicode' },
  cookies_expired: { label: 'Fetched without its cookies' },
  no_thumbnail: { label: 'No thumbnail' },
  no_fingerprint: { label: 'No fingerprint of its sound' },
} as const satisfies Record<string, WarningFacts>;

export type WarningCode = keyof typeof WARNINGS;

/** Codes that lie in manifests of release 0.1.0, and what they are now. */
const RENAMED: Readonly<Record<string, WarningCode>> = { missing_subtitle: 'subtitle_missing' };

const isKnown = (code: string): code is WarningCode => Object.hasOwn(WARNINGS, code);

/** The one code for what a manifest of any release calls `code`. */
export function currentWarningCode(code: string): string {
  return (Object.hasOwn(RENAMED, code) && RENAMED[code]) || code;
}

/** A warning of a later release goes by its code. */
export function warningNamed(code: string): WarningFacts {
  return isKnown(code) ? WARNINGS[code] : { label: code };
}

/** A warning that is read back may have any code, so this is how the compiler gets to check a new one's. */
export function warning(code: WarningCode, message: string): { code: WarningCode; message: string } {
  return { code, message };
}

export function isWarning(code: WarningCode): (warning: { code: string }) => boolean {
  return (each) => each.code === code;
}
