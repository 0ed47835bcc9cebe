import { z } from 'zod';
import { Sha256, Text } from './text.js';

export const Site = z.string().regex(/^[a-z0-9_]{1,64}$/);
export const VideoId = Text.min(1).max(200);
/** Sorts by the time its request was admitted. */
export const VersionId = z.string().regex(/^[0-9A-Za-z-]{1,64}$/);

export const Identity = z.object({ site: Site, videoId: VideoId });
export type Identity = z.infer<typeof Identity>;

export const Profile = z.enum(['webm', 'mp4', 'audio', 'original']);
export type Profile = z.infer<typeof Profile>;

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

export const FileKind = z.enum(['media', 'original', 'thumbnail', 'info', 'subtitle']);
export type FileKind = z.infer<typeof FileKind>;

/** What is known of one of a video's files, wherever it lies. */
export const FileFacts = z.object({
  kind: FileKind,
  size: z.int().min(0),
  sha256: Sha256,
  contentType: z.string().regex(/^[\w.+-]+\/[\w.+-]+$/),
  language: Text.max(64).optional().describe('Of a subtitle.'),
  automatic: z.boolean().optional().describe('Whether a subtitle was made by speech recognition.'),
});
export type FileFacts = z.infer<typeof FileFacts>;
