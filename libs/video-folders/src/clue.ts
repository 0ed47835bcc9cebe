import { z } from 'zod';
import { type Channel, type Identity, type NewFile, VideoMetadata } from '#libs/contracts';
import { videoUrl } from '#libs/sites';

export interface FileToStage extends NewFile {
  /** Safe in a key, and its own among the video's files. */
  readonly name: string;
  /** The bytes of a side file. The media has none: it is streamed from its path. */
  readonly content?: Buffer;
  /** Of a side file that is streamed too, as it may be large. */
  readonly path?: string;
}

/** What one place says of a video: a side file, its tags, an archiver's records or its path. */
export interface Clue {
  /** The place, in words for people: `its info.json`. */
  readonly from: string;
  readonly identity?: Identity;
  /** The identity only looks like one. Whoever imports the video is told. */
  readonly isGuess?: boolean;
  readonly metadata?: Partial<VideoMetadata>;
  /** To be kept with the video, unless it has a file of that kind already. */
  readonly files?: readonly FileToStage[];
}

/** The first that is sure, or else the first guess. */
export function identifyingClue(clues: readonly Clue[]): Clue | undefined {
  const identifying = clues.filter(({ identity }) => identity);
  return identifying.find(({ isGuess }) => !isGuess) ?? identifying[0];
}

/** Each fact comes from the first clue that has it. */
export function metadataOfClues(identity: Identity, clues: readonly Clue[]): VideoMetadata {
  const all = clues.flatMap(({ metadata }) => metadata ?? []);
  const first = <Field extends keyof VideoMetadata>(field: Field) =>
    all.map((each) => each[field]).find((value) => (Array.isArray(value) ? value.length > 0 : value));
  return VideoMetadata.parse({
    title: all.find(({ title }) => title && title !== identity.videoId)?.title ?? identity.videoId,
    description: first('description'),
    channel: channelOf(all.flatMap(({ channel }) => channel ?? [])),
    uploadDate: first('uploadDate'),
    sourceUrl: first('sourceUrl') ?? videoUrl(identity),
    duration: first('duration'),
    language: first('language'),
    tags: first('tags'),
    chapters: first('chapters'),
  });
}

/** A tag may give the name, and a folder the id. */
function channelOf(channels: readonly Channel[]): Channel | undefined {
  const named = channels.find(({ id, name }) => name !== id) ?? channels[0];
  return named && { ...(channels.find(({ id }) => id) ?? named), name: named.name };
}

export function channelNamed(name: string | undefined): Channel | undefined {
  return name ? { id: null, name, url: null } : undefined;
}

/** The day that a text begins with, as `2024-05-17`, `20240517` or a date and time. */
export function dayIn(text = ''): string | undefined {
  const day = /^([12]\d{3})[-_/.]?(\d\d)[-_/.]?(\d\d)(?!\d)/.exec(text)?.slice(1).join('-');
  return z.iso.date().safeParse(day).data;
}
