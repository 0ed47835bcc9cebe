import { archiveKeys } from '#libs/contracts';
import { type ExportedVideo, extensionOf } from './exported-video.js';
import { type Copy, hrefOf } from './layout.js';

export interface HostingOptions {
  /** The public address of the archive bucket. With it, media is linked to and not copied. */
  readonly mediaUrl?: string;
}

/** A video's files in a folder of a web site. */
export interface HostedVideo {
  readonly video: ExportedVideo;
  readonly folder: string;
  readonly media: Copy | URL;
  readonly poster: Copy | undefined;
  readonly subtitles: readonly (Copy & { readonly language: string })[];
  readonly copies: readonly Copy[];
}

/** Each file is named after its folder. Subtitles are always copied, as browsers take none from another host. */
export function toHosted(video: ExportedVideo, folder: string, { mediaUrl }: HostingOptions): HostedVideo {
  const stem = `${folder}/${folder.split('/').at(-1)}`;
  const copy = (from: Copy['from'], mark = '') => ({
    path: stem + mark + extensionOf(from),
    video: video.key,
    from,
  });
  const ref = { site: video.site, videoId: video.id, version: video.version };
  const media = mediaUrl
    ? new URL(`${mediaUrl}/${archiveKeys.file(ref, video.media.name)}`)
    : copy(video.media);
  const poster = video.poster && copy(video.poster);
  const subtitles = video.subtitles.map((file) => ({
    ...copy(file, `.${file.language}`),
    language: file.language,
  }));
  const copies = [...(media instanceof URL ? [] : [media]), ...(poster ? [poster] : []), ...subtitles];
  return { video, folder, media, poster, subtitles, copies };
}

/** `root` leads from the page to the top of the export. */
export function addressOf(file: Copy | URL, root: string): string {
  return file instanceof URL ? file.href : root + hrefOf(file.path);
}

/** `id`, `id-site`, `id-site-3`. */
export function withSite(name: string, site: string, turn: number): string {
  return [name, site, turn].slice(0, turn).join('-');
}
