import { SaxesParser } from 'saxes';
import { Failure } from '#libs/contracts';
import { dayOf, type YoutubeOffer, youtubeOffer } from './site-api.js';

const ATOM = 'http://www.w3.org/2005/Atom';
const YOUTUBE = 'http://www.youtube.com/xml/schemas/2015';

export type FeedEntry = YoutubeOffer & { readonly channelId?: string };

/** The videos in a YouTube feed or a WebSub delivery, in its order. Notices of deletion are not among them. */
export function readFeed(xml: string): FeedEntry[] {
  const entries: Map<string, string>[] = [];
  const path: string[] = [];
  const inEntry = () => (path.length === 3 && path[1] === `${ATOM} entry` ? entries.at(-1) : undefined);
  const addText = (text: string) => {
    const [entry, field = ''] = [inEntry(), path[2]];
    entry?.set(field, (entry.get(field) ?? '') + text);
  };

  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ uri, local, attributes }) => {
    path.push(`${uri} ${local}`);
    if (path[0] !== `${ATOM} feed`) parser.fail('not a feed');
    if (path.length === 2 && path[1] === `${ATOM} entry`) entries.push(new Map());
    if (local === 'link' && attributes.rel?.value === 'alternate') addText(attributes.href?.value ?? '');
  });
  parser.on('closetag', () => path.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  try {
    parser.write(xml.trim()).close();
  } catch (cause) {
    throw new Failure('unavailable', 'YouTube sent something other than a feed.', { cause });
  }

  return entries.flatMap((entry, index) => {
    const field = (namespace: string, name: string) => entry.get(`${namespace} ${name}`)?.trim();
    return youtubeOffer(field(YOUTUBE, 'videoId'), {
      title: field(ATOM, 'title'),
      uploadDate: dayOf(field(ATOM, 'published')),
      isShort: field(ATOM, 'link')?.includes('/shorts/') || null,
      position: index + 1,
    }).map((offer) => ({ ...offer, channelId: field(YOUTUBE, 'channelId') }));
  });
}
