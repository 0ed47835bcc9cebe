import { extensionOf, isSongFile } from '../dedupe/file-types.js';
import { spokenName } from '../names/artist.js';
import { EAST_ASIAN, HANGUL, KANA } from '../names/east-asian-words.js';
import { BRACKETS, kindOfRemark, SAYS_KARAOKE } from '../names/remarks.js';
import { tidy, withArticleFirst } from '../names/words.js';
import type { Song } from '../song.js';
import { readChinese, SAYS_CHINESE, SAYS_CHINESE_SONG } from './chinese.js';
import { withChannel, withCredit } from './context.js';
import { isCoverTitle, readCover, saysCover } from './cover.js';
import { nameInPath, withoutDiscCode } from './file-name.js';
import { readForms } from './forms.js';
import type { KnownSongs } from './known-songs.js';
import { readKorean } from './korean.js';
import { trimEnds, withoutNoisyRemarks } from './noise.js';
import type { Reading } from './reading.js';
import { applyTemplate } from './template.js';

/** Any one of these marks a video that holds many songs, or none. */
const SIGNS = [
  /\b\d+\+? ?(?:hours?|hrs?|min(?:ute)?s)\b.*\b(?:karaoke|songs|hits|music|mix)\b.*\b(?:party|mix|hits|songs|stop)\b/i,
  /\b\d+\+? ?(?:hours?|hrs?) (?:of|non)\b|\bnon[ -]?stop\b.*\b(?:songs|hits|party|mix|medley)\b|\bnon[ -]?stop karaoke \w/i,
  /\b(?:compilation|playlist|full album|greatest hits|top hits|mega ?(?:mix|hits))\b/i,
  /\b(?:best|top(?: \d+)?) (?:\S+ ){0,3}(?:songs|hits)\b|\bbest karaoke\b|\btop \d{2,3}\b/i,
  /\bbest of (?:the )?(?:['’]?\d|karaoke)|\bkaraoke (?:classics|hits|party|collection|medley|mix)\b|\bhits karaoke\b/i,
  /\b(?:how to use|tutorial|unboxing|announcement|trailer\b(?! (?:park|for)))/i,
  /歌枠|雑談|メドレー|作業用|耐久|切り抜き|同時視聴|告知/,
  /串[燒烧]|合[集輯辑]|精[選选](?!$)|歌[單单]|[連连]播|모음|메들리|플레이리스트|연속 ?듣기|\bteaser\b/i,
];

function isCompilation(title: string): boolean {
  return SIGNS.some((sign) => sign.test(title)) || (title.match(/@\w/g)?.length ?? 0) > 2;
}

export interface ParseOptions {
  readonly known?: KnownSongs;
  /** A channel's own forms, which are tried first. */
  readonly templates?: readonly string[];
  /** The name of the channel that published it. */
  readonly channel?: string;
  /** What the site says that it is, as in yt-dlp's `track` and `artist`. */
  readonly credit?: Partial<Song>;
}

export interface ReadSong extends Song {
  /** It rests on a guess. It may lead to a review, and never to a skip. */
  readonly unsure?: true;
}

/** In `Hair (Broadway Version)` the remark says who sings, and so belongs to the artist. */
const CAST = /\b(?:broadway|movie|film|musical|cast)\b/i;

/** No site allows a title this long, and no file system such a name. */
const MAX_LENGTH = 500;

/** The artist and title in a video's title or a file's path, or null where it names no one song. */
export function parseSong(text: string, options?: ParseOptions): Song | null {
  const song = readSong(text, options);
  return song && { artist: song.artist, title: song.title };
}

/** As `parseSong`, and says whether it is unsure. */
export function readSong(
  text: string,
  { known, templates = [], channel, credit }: ParseOptions = {},
): ReadSong | null {
  const line = text.trim().replace(/^"([^"]+\.\w{3,4})"$/, '$1');
  const name = tidy(nameInPath(line));
  if (name.length > MAX_LENGTH) return null;
  for (const template of templates) {
    const song = applyTemplate(template, name);
    if (song) return finished(song);
  }

  const byForm = read(name, isSongFile(extensionOf(line)));
  const reading = withCredit(channel ? withChannel(byForm, name, channel) : byForm, name, credit);
  const song = known ? settle(reading, known) : reading.song;
  const isKnown = () => song !== undefined && known?.support(song) === 3;
  const whole = song && (!isCompilation(name) || isKnown()) ? finished(song) : null;
  return whole && reading.unsure && !isKnown() ? { ...whole, unsure: true } : whole;
}

const SAYS_SONG = /\blyrics\b|\bmusic video\b|\bofficial (?:music |lyrics? )?(?:video|audio|m\/?v)\b/i;
/** `Title (Karaoke) - Artist` */
const KARAOKE_BEFORE_DASH = /^([^-]+) \(karaoke(?: version)?\)(?= - [^-]+$)/i;
const PICTURES = /[\p{Extended_Pictographic}♪♫♬♡](?<![★©®™])|\p{Emoji_Modifier}|\ufe0f|\u200d/gu;

/** Each language has customs of its own. Han characters alone may be Chinese or Japanese. */
function read(written: string, isFile: boolean): Reading {
  const name = withoutDiscCode(written).replace(PICTURES, ' ');
  const saysSong = SAYS_KARAOKE.test(name) || SAYS_SONG.test(name);
  if (EAST_ASIAN.test(name)) {
    // Korean titles use a letter l, or the vowel ㅣ, for a bar.
    const korean = name.replace(/[ㅣㆍ]| [lI] (?=[가-힣])/g, ' | ');
    if (HANGUL.test(name)) return saysCover(name) ? readCover(korean) : readKorean(korean);
    const isJapaneseCover = isCoverTitle(name) && /^[^《]*(?:[/／⧸]|cover)/i.test(name);
    const isChinese = SAYS_CHINESE.test(name) || !(KANA.test(name) || isJapaneseCover);
    if (isChinese) return readChinese(name, saysSong || isFile || SAYS_CHINESE_SONG.test(name));
  }
  if (isCoverTitle(name)) return readCover(name);
  const plain = withoutNoisyRemarks(name.replace(KARAOKE_BEFORE_DASH, '$1 Karaoke')).replace(
    /(?<=\s)(?:@\w[\w ]*|(?:#\p{L}\S*\s*)+)$/u,
    '',
  );
  return readForms(trimEnds(plain), saysSong);
}

/** The form's own reading stands, unless the known songs bear another out better. */
function settle({ song, others }: Reading, known: KnownSongs): Song | undefined {
  // One known name proves little among many ways to cut a title.
  const least = others.length > 1 ? 2 : 1;
  const likely = others.filter(
    ({ artist, title }) => known.mayHaveTitle(title) || (least === 1 && known.mayHaveArtist(artist)),
  );
  if (likely.length === 0) return song;

  let best = { song, support: song ? known.support(song) : 1 };
  for (const other of likely) {
    const support = best.support === 3 ? 0 : known.support(other);
    if (support > best.support && support >= least) best = { song: other, support };
  }
  return best.song;
}

/** Moves a version from the artist to the title, and puts names in speaking order. */
function finished(song: Song): Song | null {
  const versions: string[] = [];
  const credit = withoutNoisyRemarks(song.artist).replace(BRACKETS, (whole, remark: string) => {
    if (kindOfRemark(remark.trim()) !== 'version' || CAST.test(remark)) return whole;
    versions.push(whole);
    return ' ';
  });
  const artist = spokenName(unquoted(credit));
  const title = withArticleFirst(unquoted(withoutNoisyRemarks(song.title)));
  return artist && title ? { artist, title: [title, ...versions].join(' ') } : null;
}

const unquoted = (name: string) => trimEnds(name).replace(/^["“]([^"“”]+)["”]/, '$1');
