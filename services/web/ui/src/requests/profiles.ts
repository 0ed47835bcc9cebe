import type { Profile } from '#libs/contracts';

export const PROFILES: Record<Profile, { name: string; purpose: string }> = {
  webm: { name: 'WebM', purpose: 'small, plays in browsers' },
  mp4: { name: 'MP4', purpose: 'for televisions and karaoke players' },
  audio: { name: 'Audio', purpose: 'the sound alone' },
  original: { name: 'Original', purpose: 'as the source has it' },
};

export const PROFILE_CHOICES = Object.fromEntries(
  Object.entries(PROFILES).map(([profile, { name, purpose }]) => [profile, `${name}: ${purpose}`]),
);
