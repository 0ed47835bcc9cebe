import { mediaOf, type VersionDetail, type VideoDetail } from '#libs/contracts';
import { profileHeld, profileNamed } from '#libs/formats';
import { html, xmlDocument } from '#libs/text';
import { entryId, type Feed } from './feed.js';

/** RSS 2.0 with Apple's tags. */
export function podcast({ title, selfUrl, siteUrl, videos, withKey }: Feed): string {
  const imageOf = (url: string | null | undefined) => url && { '@href': withKey(url) };
  const item = videos.map((video) => {
    const media = enclosureOf(video);
    return {
      guid: { '@isPermaLink': 'false', '#text': entryId(video) },
      title: video.title,
      link: video.watchUrl,
      description: asMarkup(video.description),
      pubDate: new Date(video.uploadDate ?? video.archivedAt).toUTCString(),
      enclosure: { '@url': withKey(media.url), '@length': media.size, '@type': media.contentType },
      'itunes:author': video.channel?.name,
      'itunes:duration': Math.round(video.duration),
      'itunes:image': imageOf(video.thumbnailUrl),
    };
  });
  const channel = {
    title,
    link: siteUrl,
    description: `Videos kept in the archive at ${siteUrl}`,
    language: videos.find(({ language }) => language)?.language,
    'atom:link': { '@rel': 'self', '@type': 'application/rss+xml', '@href': selfUrl },
    'itunes:image': imageOf(videos.find(({ thumbnailUrl }) => thumbnailUrl)?.thumbnailUrl),
    // An app that is given the address must not list it in a public directory, key and all.
    'itunes:block': 'Yes',
    item,
  };
  return xmlDocument({
    rss: {
      '@version': '2.0',
      '@xmlns:itunes': 'http://www.itunes.com/dtds/podcast-1.0.dtd',
      '@xmlns:atom': 'http://www.w3.org/2005/Atom',
      channel,
    },
  });
}

function enclosureOf({ versions, files }: VideoDetail) {
  const rankOf = (version: VersionDetail) => profileNamed(profileHeld(version)).podcastRank ?? Infinity;
  const [preferred] = versions
    .filter((version) => rankOf(version) < Infinity)
    .toSorted((a, b) => rankOf(a) - rankOf(b));
  return mediaOf(preferred?.files ?? files);
}

/** Apps read a description as HTML. */
function asMarkup(text: string): string {
  return html`${text}`.markup.replace(/\r?\n/g, '<br>');
}
