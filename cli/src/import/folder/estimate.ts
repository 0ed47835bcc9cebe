import prettyBytes from 'pretty-bytes';
import type { Profile } from '#libs/contracts';
import { PROFILES } from '#libs/formats';
import { clock } from '../../output.js';
import type { LibraryVideo } from './library.js';

/** Opus as the audio profile encodes it, with some to spare. */
const AUDIO_BYTES_A_SECOND = 20_000;

export interface Terms {
  readonly profile: Profile;
  readonly maxHeight: number;
  readonly link: boolean;
}

/** What an import will cost, by the headers of its files. Transcode decides for itself. */
export interface Estimate {
  readonly videos: number;
  readonly bytes: number;
  /** Those whose picture will be encoded, and how long they last. */
  readonly encoded: number;
  readonly encodedSeconds: number;
  readonly scaledDown: number;
  /** What the archive will grow by. An encoded video is taken to be as large as its source. */
  readonly storedBytes: number;
}

export const NO_COST: Estimate = {
  videos: 0,
  bytes: 0,
  encoded: 0,
  encodedSeconds: 0,
  scaledDown: 0,
  storedBytes: 0,
};

export function costOf(
  { size, header, files }: Pick<LibraryVideo, 'size' | 'header' | 'files'>,
  terms: Terms,
): Estimate {
  const { format } = PROFILES[terms.profile];
  const { facts, seconds = 0 } = header ?? {};
  const hasPicture = Boolean(format?.video) && facts?.videoCodec !== null;
  const isScaled = hasPicture && Math.min(facts?.width ?? 0, facts?.height ?? 0) > terms.maxHeight;
  const isEncoded = hasPicture && (isScaled || facts?.videoCodec !== format?.video);
  const mediaBytes = format && !format.video && seconds ? seconds * AUDIO_BYTES_A_SECOND : size;
  const sideBytes = files.reduce((sum, { content }) => sum + (content?.length ?? 0), 0);
  return {
    videos: 1,
    bytes: size,
    encoded: Number(isEncoded),
    encodedSeconds: isEncoded ? Math.round(seconds) : 0,
    scaledDown: Number(isScaled),
    storedBytes: Math.round(terms.link ? 0 : mediaBytes) + sideBytes,
  };
}

export function sumOf(a: Estimate, b: Estimate): Estimate {
  return {
    videos: a.videos + b.videos,
    bytes: a.bytes + b.bytes,
    encoded: a.encoded + b.encoded,
    encodedSeconds: a.encodedSeconds + b.encodedSeconds,
    scaledDown: a.scaledDown + b.scaledDown,
    storedBytes: a.storedBytes + b.storedBytes,
  };
}

export function describeEstimate(estimate: Estimate, { profile, maxHeight, link }: Terms): string {
  const { videos, bytes, encoded, encodedSeconds, scaledDown, storedBytes } = estimate;
  if (videos === 0) return 'There is nothing new to take.';
  const scaling = scaledDown > 0 ? `${scaledDown} scaled down to ${maxHeight}p` : 'none scaled down';
  return [
    `To ${link ? 'link' : `archive as ${profile}`}: ${videos} ${videos === 1 ? 'video' : 'videos'}, ${prettyBytes(bytes)}.`,
    encoded > 0
      ? `It will encode ${encoded} (${clock(encodedSeconds)} of video), ${scaling},`
      : 'It will encode no picture,',
    `and store about ${prettyBytes(storedBytes)} more${link ? ', in side files' : ''}.`,
    ...(link ? [] : ['--link would keep the files as they are, without a second copy.']),
  ].join(' ');
}
