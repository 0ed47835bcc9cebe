import { decodeHTML } from 'entities';
import { SaxesParser } from 'saxes';
import type { Identity } from '#libs/contracts';
import { identityOfInfo, InfoJson, isKnownExtractor } from '#libs/sites';
import { channelNamed, type Clue, dayIn } from '../clue.js';
import { identityAt, isWellFormed } from '../ids.js';

const ROOTS = ['episodedetails', 'movie', 'musicvideo'];
/** Sites that are not yt-dlp's, as Reprise's own exports name them. */
const OWN_SITES = ['local', 'web'];

interface Field {
  readonly name: string;
  readonly type: string;
  text: string;
}

/** Kodi's description of a video. `onFault` hears why it is not well-formed, when some of it could be read. */
export function readNfo(text: string, onFault: (fault: string) => void): Clue {
  const { fields, fault } = fieldsOf(text);
  if (fields.length === 0) {
    // Kodi also takes a file that holds only an address.
    const identity = identityAt(text.trim());
    if (identity) return { from: 'its NFO', identity };
    throw new Error(
      fault ? `It is not well-formed XML: ${fault}` : 'It describes no episode, film or music video.',
    );
  }
  if (fault) onFault(fault);

  const all = (name: string) =>
    fields.filter((field) => field.name === name && field.text).map((field) => field.text);
  const first = (...names: string[]) => names.flatMap(all)[0];
  const uploadDate = dayIn(first('aired', 'premiered'));
  const [title, plot = ''] = [first('title'), first('plot', 'outline')];
  const stated = fields.map(identityIn).find(Boolean);

  // ytdl-sub begins the plot with the address, and the title with the day. Anyone else's plot may begin with another video's.
  const [, address = '', rest] = /^(\S+)\s*(.*)$/s.exec(plot) ?? [];
  const linked = stated ? undefined : identityAt(address);
  const dated = `${uploadDate} - `;
  const isYtdlSub = linked !== undefined && title?.startsWith(dated) === true;
  const identity = stated ?? linked;
  return {
    from: 'its NFO',
    identity,
    isGuess: identity && !(isWellFormed(identity) && (stated || isYtdlSub)),
    metadata: {
      title: isYtdlSub ? title?.slice(dated.length) : title,
      description: isYtdlSub ? rest : plot,
      channel: channelNamed(first('studio', 'showtitle', 'artist')),
      uploadDate,
      tags: all('tag'),
    },
  };
}

/** An NFO also gives ids at IMDb and the like, which are not where the video came from. */
function identityIn({ name, type, text }: Field): Identity | undefined {
  if (name !== 'uniqueid' || !(isKnownExtractor(type) || OWN_SITES.includes(type))) return undefined;
  return identityOfInfo(InfoJson.parse({ extractor: type, id: text }));
}

/** The children of its root. People edit these by hand, so reading goes on past a fault. */
function fieldsOf(text: string): { fields: Field[]; fault?: string } {
  const fields: Field[] = [];
  const path: string[] = [];
  let fault: string | undefined;
  let open: Field | undefined;
  const parser = new SaxesParser();
  const add = (words: string) => {
    if (open) open.text += words;
  };
  parser.on('error', ({ message }) => {
    if (!/XML declaration|outside of root/.test(message))
      fault ??= message.replace(/^(\d+):\d+: /, 'line $1: ');
  });
  parser.on('opentag', ({ name, attributes }) => {
    path.push(name.toLowerCase().replace(/.*:/, ''));
    const [root = '', field = ''] = path;
    if (path.length === 2 && ROOTS.includes(root))
      open = { name: field, type: attributes['type']?.toLowerCase() ?? '', text: '' };
  });
  parser.on('text', add);
  parser.on('cdata', add);
  parser.on('closetag', () => {
    if (path.length === 2 && open) {
      fields.push({ ...open, text: open.text.trim() });
      open = undefined;
    }
    path.pop();
  });
  parser.write(withXmlEntities(text)).close();
  return { fields, fault };
}

/** A bare `&` and HTML's `&eacute;` are common, and what they mean is plain. */
function withXmlEntities(text: string): string {
  return text.replace(/<!\[CDATA\[.*?\]\]>|&(?:#?\w+;)?/gs, (found) => {
    if (found.startsWith('<')) return found;
    return decodeHTML(found).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
  });
}
