import type { StandIn } from './index.js';

/** One request that yt-dlp made of an outside host. */
export interface Asked {
  readonly url: URL;
  readonly query: Readonly<Record<string, string | undefined>>;
  /** The body, if it is JSON. */
  readonly sent: unknown;
  readonly cookies: string;
  readonly signedIn: boolean;
  /** yt-dlp's `--limit-rate`, or 0. */
  readonly bytesPerSecond: number;
}

export interface Reply {
  readonly status?: number;
  readonly headers?: Record<string, string>;
  /** Text and bytes are sent as they are, and anything else as JSON. */
  readonly body?: unknown;
}

export interface Route {
  /** Tried on the host and the path, as in `www.youtube.com/watch`. */
  readonly at: RegExp;
  /** Undefined leaves the request to the next route, and in the end to a 404. */
  answer(asked: Asked, site: StandIn): Promise<Reply | undefined> | Reply | undefined;
}

/** A page that holds nothing but these scripts. */
export function pageOf(...scripts: string[]): Reply {
  const tags = scripts.map((script) => `<script>${script.replaceAll('<', '\\u003c')}</script>`);
  return { headers: { 'Content-Type': 'text/html; charset=utf-8' }, body: `<html>${tags.join('')}</html>` };
}
