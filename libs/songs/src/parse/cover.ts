import type { Song } from '../song.js';
import { trimEnds } from './noise.js';

const LABELS = /【([^【】]*)】|〖([^〖〗]*)〗|\[([^[\]]*)\]/g;
const COVER = String.raw`(?:を|で)?歌ってみた|歌ってみました|うたみた|歌みた|\bcover(?:ed)?\b|カバー`;
const KIND = String.raw`${COVER}|オリジナル(?:曲|楽曲|ソング|MV)?|\boriginal(?: song)?\b|\bofficial\b|music video|\bMV\b`;
const KIND_REMARK = new RegExp(String.raw`[(（]\s*(?:(?:${KIND})[\s/]*)+[)）]`, 'gi');
const KIND_AT_ENDS = new RegExp(
  String.raw`^(?:${COVER})\s*|\s*(?:full )?(?:${COVER}|\bMV|music video)[!！]*$`,
  'gi',
);
const SAYS_KIND = new RegExp(KIND, 'i');
const COVERED_BY = /[(（]?\s*(?:full )?(?:covered|cover) ?by\s*[:：]?/i;
const SLASH = /\s*[/／⧸]+\s*/;
const DASH = /\s*[-–—] | [-–—]/;
const AGENCY = /ホロライブ|にじさんじ|hololive|nijisanji|vtuber|shorts|4K|アニメ|^\s*$/i;

/** Whether a title follows the custom of Japanese uploads, which put the song first and the singer after it. */
export function isCoverTitle(text: string): boolean {
  if (/karaoke/i.test(text)) return false;
  const japanese = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Han}]/u.test(text);
  return (
    /歌ってみた|covered ?by|【.*(?:cover|original|MV).*】/i.test(text) ||
    (japanese && (/[/／⧸「『【]/.test(text) || /cover/i.test(text))) ||
    / \/ .*\bcover\b/i.test(text)
  );
}

/** The artist of a cover is its singer. */
export function readCover(text: string): Song | undefined {
  const labels = [...text.matchAll(LABELS)].map((label) => label.slice(1).join(''));
  const body = trimEnds(
    text
      .replace(LABELS, ' ')
      .replace(KIND_REMARK, ' ')
      .replace(/(?:\s#[^\s#]+)*\s#(?:shorts|歌ってみた|cover|vtuber|hololive)\b.*$/i, ''),
  );
  const song = creditedIn(body) ?? quotedIn(body) ?? sidesOf(body);
  const title = clean(song.title);
  const artist = clean(song.artist).replace(/(^|\s)[#@]/g, '$1') || singerIn(labels);
  const saysSong = SAYS_KIND.test(text) || song.artist !== '';
  return title && artist && saysSong ? { artist, title } : undefined;
}

/** `Title / Composer covered by Singer` */
function creditedIn(body: string): Song | undefined {
  const [before = '', singer] = body.split(COVERED_BY);
  if (singer === undefined) return undefined;
  const [named = ''] = trimEnds(before).split(SLASH);
  const { title } = quotedIn(named) ?? { title: named.split(DASH)[0] ?? '' };
  return { title, artist: singer.includes('(') ? singer : singer.replace(/[)）].*/, '') };
}

/** `Singer「Title」` and `「Title」/ Singer` */
function quotedIn(body: string): Song | undefined {
  const [, before = '', title, after = ''] = /^([^/／]*?)[「『](.+?)[」』](.*)$/.exec(body) ?? [];
  return title ? { title, artist: clean(after) || before } : undefined;
}

/** `Title / Singer` and `Title - Singer`. A side in between is the composer, or the title in another script. */
function sidesOf(body: string): Song {
  const sides = body.split(SLASH).map(clean).filter(Boolean);
  const [first = '', ...rest] = sides.length > 1 ? sides : body.split(DASH);
  const singers = rest.filter((side) => !AGENCY.test(side));
  return { title: sides.length > 1 ? (first.split(' - ')[0] ?? '') : first, artist: singers.at(-1) ?? '' };
}

function singerIn(labels: readonly string[]): string {
  const names = labels.map((label) =>
    label
      .replace(COVERED_BY, '')
      .split(SLASH)
      .filter((name) => !AGENCY.test(name) && !SAYS_KIND.test(name))
      .map((name) => name.replace('#', '').trim())
      .join(', '),
  );
  return names.findLast(Boolean) ?? '';
}

const clean = (side: string) => trimEnds(trimEnds(side.replaceAll('／', '/')).replace(KIND_AT_ENDS, ''));
