import { isWarning } from './warnings.js';

export const VIDEO_CODECS = ['vp9', 'h264'] as const;
export type VideoCodec = (typeof VIDEO_CODECS)[number];

export const AUDIO_CODECS = ['opus', 'aac'] as const;
export type AudioCodec = (typeof AUDIO_CODECS)[number];

export const CONTAINERS = ['webm', 'mp4', 'opus'] as const;
export type Container = (typeof CONTAINERS)[number];

/** What a media file is made into. A stream that is in the codec already is copied, so downloads prefer it. */
export interface Format {
  readonly container: Container;
  /** Null drops the picture. */
  readonly video: VideoCodec | null;
  readonly audio: AudioCodec;
}

export interface ProfileFacts {
  readonly label: string;
  readonly purpose: string;
  /** Null keeps the file as it came. */
  readonly format: Format | null;
  /** Of a video's versions, the site plays the one with the lowest. */
  readonly playRank: number;
  /** The same for podcast apps, all of which play MP4. With null, it is offered only for want of another. */
  readonly podcastRank: number | null;
}

export const PROFILES = {
  webm: {
    label: 'WebM',
    purpose: 'small, plays in browsers',
    format: { container: 'webm', video: 'vp9', audio: 'opus' },
    playRank: 1,
    podcastRank: null,
  },
  mp4: {
    label: 'MP4',
    purpose: 'for televisions and karaoke players',
    format: { container: 'mp4', video: 'h264', audio: 'aac' },
    playRank: 2,
    podcastRank: 1,
  },
  audio: {
    label: 'Audio',
    purpose: 'the sound alone',
    format: { container: 'opus', video: null, audio: 'opus' },
    playRank: 4,
    podcastRank: 2,
  },
  original: {
    label: 'Original',
    purpose: 'as the source has it',
    format: null,
    playRank: 3,
    podcastRank: null,
  },
} as const satisfies Record<string, ProfileFacts>;

type Known = keyof typeof PROFILES;

const isKnown = (name: string): name is Known => Object.hasOwn(PROFILES, name);

export const PROFILE_NAMES = Object.keys(PROFILES).filter(isKnown);

/** For a reader. A profile of a later release goes by its name, and ranks last. */
export function profileNamed(name: string): Omit<ProfileFacts, 'format'> {
  if (isKnown(name)) return PROFILES[name];
  return {
    label: name,
    purpose: 'from a later release',
    playRank: Number.MAX_SAFE_INTEGER,
    podcastRank: null,
  };
}

/** The profile that a version's media file is really in: one that could not be converted is an original. */
export function profileHeld({
  profile,
  warnings,
}: {
  profile: string;
  warnings: readonly { code: string }[];
}): string {
  return warnings.some(isWarning('not_converted')) ? 'original' : profile;
}

/** For a worker, which must not guess. The job is delivered again, perhaps to a newer one. */
export function formatOf(name: string): Format | null {
  if (isKnown(name)) return PROFILES[name].format;
  throw new Error(`This worker does not know the profile ${name}. Upgrade it.`);
}
