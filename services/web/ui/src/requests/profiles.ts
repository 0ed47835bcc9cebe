import { PROFILES } from '#libs/formats';

export const PROFILE_CHOICES = Object.fromEntries(
  Object.entries(PROFILES).map(([profile, { label, purpose }]) => [profile, `${label}: ${purpose}`]),
);
