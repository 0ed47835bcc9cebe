import { mediaOf } from '#libs/contracts';
import { xmlDocument } from '#libs/text';
import { entryId, type Feed } from './feed.js';

/** RFC 4287. The videos come with the last archived first. */
export function atom({ title, id, selfUrl, siteUrl, videos, withKey }: Feed): string {
  const entry = videos.map((video) => {
    const media = mediaOf(video.files);
    return {
      id: entryId(video),
      title: video.title,
      updated: video.archivedAt,
      published: video.archivedAt,
      author: video.channel && { name: video.channel.name },
      link: [
        { '@rel': 'alternate', '@type': 'text/html', '@href': video.watchUrl },
        {
          '@rel': 'enclosure',
          '@type': media.contentType,
          '@length': media.size,
          '@href': withKey(media.url),
        },
      ],
      category: video.tags.map((tag) => ({ '@term': tag })),
      summary: video.description || undefined,
      'media:thumbnail': video.thumbnailUrl && { '@url': withKey(video.thumbnailUrl) },
    };
  });
  return xmlDocument({
    feed: {
      '@xmlns': 'http://www.w3.org/2005/Atom',
      '@xmlns:media': 'http://search.yahoo.com/mrss/',
      id,
      title,
      updated: videos[0]?.archivedAt ?? new Date(0).toISOString(),
      author: { name: 'Reprise' },
      link: [
        { '@rel': 'self', '@type': 'application/atom+xml', '@href': selfUrl },
        { '@rel': 'alternate', '@type': 'text/html', '@href': siteUrl },
      ],
      entry,
    },
  });
}
