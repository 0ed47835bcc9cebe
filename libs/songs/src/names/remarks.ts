import {
  CHINESE_LANGUAGE,
  CHINESE_NOISE,
  EAST_ASIAN_VERSION,
  JAPANESE_NOISE,
  KOREAN_NOISE,
} from './east-asian-words.js';
import { wordsOf } from './words.js';

/** What a remark in brackets, or after a dash, says about a song. */
export type Remark = 'noise' | 'guests' | 'part' | 'version' | 'subtitle';

export const BRACKETS = /[([{（【]([^()[\]{}（）【】]*)[)\]}）】]/g;
export const FEATURING = /(?:^|[\s,]+)(?:feat\b\.?|ft\b\.?|featuring\b|f\/)\s*(?=\S)/i;

export const KARAOKE = String.raw`kar[a@]?ok[eéèê]|kar@ke|videok[eê]|カラオケ|노래방|卡拉 ?OK|伴奏|伴唱|\bKTV\b`;
export const SAYS_KARAOKE = new RegExp(KARAOKE, 'i');

/** Phrases that describe the file and not the song. */
export const NOISE = new RegExp(
  String.raw`(?<![\p{L}\d])(?:${[
    String.raw`(?:vers(?:i[oó]n|ione|ão) )?(?:${KARAOKE}|instrumental)(?: (?:version|video|track|hd|songs?))*`,
    String.raw`(?:with(?:out)?|w/o?|no) ?(?:lead |guide |backing |background )?(?:vocals?|melody|lyrics?)(?: on screen)?`,
    String.raw`(?:official )?(?:music |lyrics? )video|official(?: h[dq]| 4k)?(?: video| audio| mv)?|lyrics?(?: on screen)?`,
    String.raw`backing track|minus one|sing-? ?along|off vocal|original key|visuali[sz]er`,
    String.raw`(?:\d{4} )?remaster(?:ed)?(?: \d{4})?(?: version)?|h[dq]|4k|\d{3,4}p|m/?v|cdg|mp[34]`,
  ].join('|')})(?![\p{L}\d])|${[CHINESE_NOISE, CHINESE_LANGUAGE, KOREAN_NOISE, JAPANESE_NOISE].join('|')}`,
  'giu',
);

const VERSION_WORDS = `
  duet duo duett dueto solo trio live concert tour tournee unplugged acoustic acoustique acustico akustik
  remix remixed rmx mix edit dub bootleg mashup medley reprise demo extended version ver versione parody
  key pitch semitone semitones transposed lower higher male female piano orchestra orchestral symphonic
  acapella cappella slowed sped nightcore uptempo reloaded rework clean explicit mpx multiplex vocal vocals voice
  english spanish french german italian portuguese japanese korean salsa bachata rap`;
const VERSIONS = new Set(VERSION_WORDS.trim().split(/\s+/));

const KEY_CHANGE = /(?:^|[\s(])[+−-] ?\d{1,2}\b|^(?:in )?[A-G][#b♯♭]?(?:m| major| minor)?$/;
const PART =
  /^(?:(?:parts?|partie|parte|teil|volume|no|chapter|act) )?(?:\d{1,3}|[ivx]{1,4})(?: (?:and )?\d+)*$/;

const isFiller = (word: string) => word === 'and' || word === 'video' || word === 'audio';

export const isAllNoise = (text: string) => wordsOf(text.replace(NOISE, ' ')).every(isFiller);

export function kindOfRemark(remark: string): Remark {
  if (/^(?:feat\b|ft\b|featuring\b|f\/)/i.test(remark)) return 'guests';
  if (KEY_CHANGE.test(remark)) return 'version';
  const rest = remark.replace(NOISE, ' ');
  const words = wordsOf(rest);
  if (words.every(isFiller)) return 'noise';
  if (words.some((word) => VERSIONS.has(word)) || EAST_ASIAN_VERSION.test(rest)) return 'version';
  // `Funbox Karaoke, 1984` names the maker.
  if (SAYS_KARAOKE.test(remark)) return 'noise';
  if (PART.test(words.join(' '))) return 'part';
  return words.some((word) => /^(?:19|20)\d\d$/.test(word)) ? 'version' : 'subtitle';
}

/** One spelling for a version, so that `(Live)` is `- live version`. The sign of a key change counts. */
export function versionName(remark: string): string {
  const signed = remark.replace(/\+ ?(?=\d)/, ' up ').replace(/(?:^|\s)[−-] ?(?=\d)/, ' down ');
  const words = wordsOf(signed.replace(/[#♯]/, ' sharp').replace(NOISE, ' '));
  const telling = words.filter((word) => !['version', 'ver', 'pitch', 'key'].includes(word));
  return (telling.length > 0 ? telling : words).join(' ');
}
