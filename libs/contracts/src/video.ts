import { z } from 'zod';
import { FILE_KINDS, type FileKind, PROFILE_NAMES } from '#libs/formats';
import { Sha256, Text } from './text.js';

const NAME = /^[a-z0-9][a-z0-9_-]{0,31}$/;

export const Site = z.string().regex(/^[a-z0-9_]{1,64}$/);
export const VideoId = Text.min(1).max(200);
/** Sorts by the time its request was admitted. */
export const VersionId = z.string().regex(/^[0-9A-Za-z-]{1,64}$/);

export const Identity = z.object({ site: Site, videoId: VideoId });
export type Identity = z.infer<typeof Identity>;

/** What can be asked for. */
export const Profile = z.enum(PROFILE_NAMES);
export type Profile = z.infer<typeof Profile>;

/** What is read back, which a later release may have written. `profileNamed` tells whether this one knows it. */
export const ProfileName = z
  .string()
  .regex(NAME)
  .describe(`${PROFILE_NAMES.join(', ')}, or one of a later release.`);

export const Channel = z.object({
  id: Text.nullable().default(null),
  name: Text,
  url: Text.nullable().default(null),
});
export type Channel = z.infer<typeof Channel>;

export const Chapter = z.object({ start: z.number(), end: z.number(), title: Text });
export type Chapter = z.infer<typeof Chapter>;

export const SongCredit = z.object({ artist: Text.max(500), title: Text.max(500) });
export type SongCredit = z.infer<typeof SongCredit>;

export const MOST_SONGS = 500;
export const LONGEST_SONG_NAME = 200;

/** A song that is sung in a video. Times are in seconds. */
export const VideoSong = z.object({
  start: z.number(),
  end: z.number(),
  title: z.string(),
  artist: z.string().nullable(),
});
export type VideoSong = z.infer<typeof VideoSong>;

export const CorrectedSong = z
  .object({
    start: z.number().min(0),
    end: z.number().nullish().describe('Left out, it lasts until the next song or the end of the video.'),
    title: Text.trim().min(1).max(LONGEST_SONG_NAME),
    artist: Text.trim().max(LONGEST_SONG_NAME).nullable().default(null),
  })
  .refine(({ start, end }) => (end ?? Infinity) > start, {
    path: ['end'],
    error: 'must come after the start',
  });
export type CorrectedSong = z.infer<typeof CorrectedSong>;

export const CorrectedSongs = z
  .array(CorrectedSong)
  .max(MOST_SONGS)
  .refine(
    (songs) => new Set(songs.map(({ start }) => start)).size === songs.length,
    'two songs have the same start',
  );

/** What the source says about a video. Only the title is certain to be known. */
export const VideoMetadata = z.object({
  title: Text,
  description: Text.default(''),
  channel: Channel.nullable().default(null),
  uploadDate: z.iso.date().nullable().default(null),
  sourceUrl: Text.nullable().default(null),
  duration: z.number().nullable().default(null).describe('Seconds, as the source claims.'),
  language: Text.nullable().default(null),
  tags: z.array(Text).default([]),
  chapters: z.array(Chapter).default([]),
});
export type VideoMetadata = z.infer<typeof VideoMetadata>;

/** What the archived media file was measured to be. */
export const MediaFacts = z.object({
  duration: z.number(),
  width: z.int().nullable(),
  height: z.int().nullable(),
  videoCodec: z.string().nullable(),
  audioCodec: z.string().nullable(),
});
export type MediaFacts = z.infer<typeof MediaFacts>;

/** What is known of one of a video's files, wherever it lies. */
export const FileFacts = z.object({
  kind: z
    .string()
    .regex(NAME)
    .describe(`${Object.keys(FILE_KINDS).join(', ')}, or one of a later release.`),
  size: z.int().min(0),
  sha256: Sha256,
  contentType: z.string().regex(/^[\w.+-]+\/[\w.+-]+$/),
  language: Text.max(64).optional().describe('Of a subtitle.'),
  automatic: z.boolean().optional().describe('Whether a subtitle was made by speech recognition.'),
});
export type FileFacts = z.infer<typeof FileFacts>;

/** What a stage says of a file that it is about to stage. */
export type NewFile = Omit<FileFacts, 'kind' | 'size' | 'sha256'> & { kind: FileKind };
