import { type ChannelCard, mediaOf, type VideoDetail } from '#libs/contracts';
import { type Html, html } from '#libs/text';

const NAME = 'Reprise';
const LONGEST_DESCRIPTION = 200;

/** What a page says of itself before any script runs: to search engines, and to chat programs that unfurl it. */
export interface PageFacts {
  readonly title?: string;
  readonly url: string;
  readonly isMissing?: boolean;
  readonly properties?: Record<string, string | number | null | undefined>;
  /** For a browser that runs no script. */
  readonly fallback?: Html;
}

export function videoFacts(video: VideoDetail): PageFacts {
  const { title, watchUrl, thumbnailUrl, description, channel, width, height } = video;
  const media = mediaOf(video.files);
  const kind = width === null ? 'og:audio' : 'og:video';
  return {
    title,
    url: watchUrl,
    properties: {
      'og:type': width === null ? 'music.song' : 'video.other',
      'og:description': description.slice(0, LONGEST_DESCRIPTION).toWellFormed() || channel?.name,
      'og:image': thumbnailUrl,
      [kind]: media.url,
      [`${kind}:type`]: media.contentType,
      'og:video:width': width,
      'og:video:height': height,
      'twitter:card': 'summary_large_image',
    },
    fallback: html`<h1>${title}</h1>
      <video controls preload="none" src="${media.url}"></video>`,
  };
}

export function channelFacts({ name, videos, latest }: ChannelCard, url: string): PageFacts {
  const count = `${videos.toLocaleString('en')} archived ${videos === 1 ? 'video' : 'videos'}`;
  return { title: name, url, properties: { 'og:description': count, 'og:image': latest.thumbnailUrl } };
}

export function writePage(shell: string, { title, url, properties, fallback }: PageFacts): string {
  const all = {
    'og:site_name': NAME,
    'og:title': title ?? NAME,
    'og:url': url,
    'og:type': 'website',
    ...properties,
  };
  const tags = Object.entries(all).map(
    ([property, content]) => content && html`<meta property="${property}" content="${content}" />`,
  );
  const head = html`<title>${title ? `${title} · ${NAME}` : NAME}</title>
    <link rel="canonical" href="${url}" />${tags}`;
  // Functions, as a replacement string would give a title's `$&` a meaning.
  return shell
    .replace('</body>', (end) => (fallback ? html`<noscript>${fallback}</noscript>`.markup + end : end))
    .replace(/<title>.*?<\/title>/s, () => head.markup);
}
