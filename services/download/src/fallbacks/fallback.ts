import type { Identity } from '#libs/contracts';
import type { InfoJson } from '#libs/sites';
import type { FallbackSettings } from './fallback.settings.js';

/** A file of a copy, as yt-dlp describes a format. It is taken to hold both picture and sound unless it says so. */
export interface CopyFormat {
  readonly url: string;
  readonly filesize?: number;
  readonly vcodec?: 'none';
  readonly acodec?: 'none';
}

/** What another archive holds of a video. yt-dlp fetches it, as it would from the source. */
export interface Copy {
  /** Its page, for the manifest. */
  readonly url: string;
  readonly info: InfoJson;
  readonly formats: readonly CopyFormat[];
  /** Addresses, by language. */
  readonly subtitles: Readonly<Record<string, string>>;
  /** Addresses, the best first. */
  readonly thumbnails: readonly string[];
}

/** An archive to turn to when a video's source no longer has it. */
export interface Fallback {
  readonly name: string;
  /** Undefined if it does not hold the video. Throws if it cannot tell. */
  find(video: Identity, settings: FallbackSettings, signal: AbortSignal): Promise<Copy | undefined>;
}
