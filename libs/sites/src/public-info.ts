import { redact } from '#libs/runtime';

/** How yt-dlp signed in, where it wrote, and its notes to itself. */
const PRIVATE = /^(cookies|http_headers|filepath|_?filename|urls|requested_\w+|\w+_table|__\w+)$/;

/** Stream addresses expire within hours, and hold the operator's IP address and tokens. */
const STREAM = new Set(['url', 'manifest_url', 'fragment_base_url', 'fragments']);

/** An info.json's text, fit for anyone to download. */
export function publicInfo(info: unknown): string {
  return JSON.stringify(info, (key, value: unknown) => {
    if (PRIVATE.test(key)) return undefined;
    if (key.endsWith('url') && typeof value === 'string') return redact(value);
    if (!isStream(value)) return value;
    return Object.fromEntries(Object.entries(value).filter(([field]) => !STREAM.has(field)));
  });
}

/** Formats and subtitles have an extension. Thumbnails, whose addresses last, have none. */
function isStream(value: unknown): value is object {
  return typeof value === 'object' && value !== null && 'ext' in value;
}
