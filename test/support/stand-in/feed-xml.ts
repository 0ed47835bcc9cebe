import { escapeText } from 'entities';

export interface FeedVideo {
  id: string;
  title: string;
  published?: string;
  isShort?: boolean;
}

/** A channel's Atom feed, as YouTube serves it and as its hub delivers it. */
export function feedXml(channelId: string, videos: FeedVideo[]): string {
  const entries = videos.map(
    ({ id, title, published = '2024-05-17T12:00:00+00:00', isShort }) => `
      <entry>
        <id>yt:video:${id}</id>
        <yt:videoId>${id}</yt:videoId>
        <yt:channelId>${channelId}</yt:channelId>
        <title>${escapeText(title)}</title>
        <link rel="alternate" href="https://www.youtube.com/${isShort ? 'shorts/' : 'watch?v='}${id}"/>
        <author><name>A channel</name></author>
        <published>${published}</published>
        <media:group><media:title>Not the title</media:title></media:group>
      </entry>`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
    <feed xmlns="http://www.w3.org/2005/Atom" xmlns:yt="http://www.youtube.com/xml/schemas/2015"
      xmlns:media="http://search.yahoo.com/mrss/">
      <yt:channelId>${channelId.slice(2)}</yt:channelId>
      <title>A channel</title>${entries.join('')}
    </feed>`;
}
