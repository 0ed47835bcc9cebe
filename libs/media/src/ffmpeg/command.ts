import { resolve } from 'node:path';

type Argument = string | number;
/** Arguments that belong together may be grouped in an array. */
export type Options = readonly (Argument | readonly Argument[])[];

export interface Input {
  /** A path, or the address of a loopback relay. */
  readonly from: string;
  readonly options: Options;
}

export interface Output {
  readonly to: string;
  readonly options: Options;
}

/** One run of ffmpeg, described apart from running it. */
export interface Command {
  readonly inputs: readonly Input[];
  readonly graph?: string;
  readonly outputs: readonly Output[];
}

/** Formats that hold their media themselves. A playlist would have ffmpeg open other files and addresses. */
const MEDIA_FORMATS = [
  'mov,matroska,mpegts,flv,avi,asf,mpeg,ogg,gif,mxf,rm,dv,nut,ivf,wtv',
  'mp3,aac,ac3,eac3,flac,wav,aiff,ape,wv,tta,caf,w64,amr,dsf',
].join();

/** An input that came from outside, and so may be anything. */
export function untrusted(from: string, options: Options = [], formats = MEDIA_FORMATS): Input {
  const isAddress = from.startsWith('http://');
  // Left to itself, ffmpeg would send even a loopback address to the environment's proxy.
  const reach = isAddress ? ['http,tcp', '-http_proxy', 'none'] : ['file'];
  return {
    // ffmpeg runs in its job's folder, where a relative path means another file.
    from: isAddress ? from : resolve(from),
    options: ['-format_whitelist', formats, '-protocol_whitelist', reach, ...options],
  };
}

export function argumentsOf(options: Options): string[] {
  return options.flat().map(String);
}

/** ffmpeg counts in microseconds, and reads no exponents. */
export function clock(seconds: number): string {
  return seconds.toFixed(6);
}
