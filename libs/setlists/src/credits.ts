/** What an entry's words say, if they are a song's. */
export interface Credit {
  readonly title: string;
  readonly artist: string | null;
  /** Whether the title stood in quotation marks. */
  readonly isQuoted: boolean;
}

/** What is known of a list beyond its lines. */
export interface ListHints {
  /** An album or a mix, where the custom is `Artist - Title`. */
  readonly isTrackList: boolean;
}

interface Separator {
  readonly name: string;
  /** The first that a line has is used. */
  readonly patterns: readonly RegExp[];
  /** Titles hold these too, so it separates only in a list where most lines have it. */
  readonly isWeak?: true;
}

/** Of two that a list uses equally often, the earlier is the one between title and artist. */
const SEPARATORS: readonly Separator[] = [
  { name: 'slash', patterns: [/\s*\/{2,}\s*|\s*[／⧸]+\s*|\s+\/\s*|\/\s+/, /\//] },
  { name: 'bar', patterns: [/\s*[|｜￤│]+\s*/] },
  { name: 'dash', patterns: [/\s+[-‐–—―−－ー]+\s+|\s*[–—―]\s+|(?<=\S)－(?=[^－]+$)/] },
  { name: 'tab', patterns: [/\s*\t\s*/] },
  { name: 'by', patterns: [/\s+(?:covered |originally |original )?by[\s:]+/, /\s+By\s+/], isWeak: true },
  {
    name: 'hyphen',
    patterns: [/\s+-(?=[^-]+$)|-\s+|(?<=\P{ASCII})[-‐−–—]|[-‐−–—](?=\P{ASCII})/u],
    isWeak: true,
  },
  { name: 'colon', patterns: [/\s*：\s*|\s*:\s+/], isWeak: true },
  { name: 'dot', patterns: [/\s+[・･·•~〜～_\\＼]\s+/], isWeak: true },
  { name: 'gap', patterns: [/\s*\u3000\s*|\s{2,}/], isWeak: true },
];

const BRACKETED =
  /[(（][^()（）]*[)）]|[「｢][^「」｢｣]*[」｣]|『[^『』]*』|【[^【】]*】|\[[^[\]]*\]|〈[^〈〉]*〉|《[^《》]*》/g;
/** Slashes that belong to a name. */
const OWN_SLASH =
  /(?<!\d)\d\d?\/\d\d?(?!\d)|\b(?:AC\/DC|K\/DA|Leo\/need|D\/N\/A|Fate\/|w\/|(?:[A-Z]\/){2,}[A-Z]\b)/gi;
const QUOTED =
  /^(?:[「｢]([^」｣]+)[」｣]|『([^』]+)』|《([^》]+)》|["“]([^"“”]+)["”]|【([^【】]+)】(?=$))\s*(.*)$/;
const QUOTED_LAST = /^([^「『《"“]+?)\s*([「『《"“][^「『《"“]+[」』》"”])$/;
const IN_BRACKETS = /^(.+?)\s*[(（【[]([^()（）【】[\]]+)[)）】\]]$/;

/** About this performance, and not about who made the song. */
const PERFORMANCE =
  /(?<![a-z])ver(?:sion)?\b|アカペラ|弾き語り|ピアノ|ギター|ワンコーラス|\d ?(?:chorus|番|回目|コーラス)|サビ|キー|初見|初披露|リクエスト|途中|うろ覚え|練習|アンコール|^(?:英|英語|フル|ショート|a ?cap+el+a|acoustic|piano|short|full|cover|live|encore|request(?:ed)?|remix|key.*|[+-]\d+)$/i;
const WORK =
  /アニメ|映画|ドラマ|ゲーム|主題歌|挿入歌|劇中歌|テーマ(?:曲|ソング)|(?<![a-z])(?:OP|ED|OST|CM)\d?(?![a-z])|^from\s|^(?:19|20)\d\d年?$/;
const TITLE_ENDING = /[([](?:feat|ft)\b|\b(?:remix|edit|mix|bootleg|vip|remaster(?:ed)?)[)\]]/i;
const LATIN = /^[\p{sc=Latin}\p{sc=Common}\p{sc=Inherited}]*$/u;

/** Reads the lines together, as one line seldom tells which mark separates, or which side is the artist. */
export function creditsOf(texts: readonly string[], { isTrackList }: ListHints): Credit[] {
  const lines = withoutSharedTag(texts).map(unwrapped);
  const isMost = (count: number) => count >= 2 && count >= 0.6 * lines.length;
  const usual = SEPARATORS.map((separator) => ({
    separator,
    uses: lines.filter((line) => split(line, separator)).length,
  }))
    .filter(({ separator, uses }) => (separator.isWeak ? isMost(uses) : uses > 0))
    .sort((a, b) => Number(a.separator.isWeak ?? 0) - Number(b.separator.isWeak ?? 0) || b.uses - a.uses);

  const cuts = lines.map((line) => {
    const separator = usual.find((each) => split(line, each.separator))?.separator;
    return { line, by: separator?.name, sides: separator && split(line, separator) };
  });
  const pairs = cuts.flatMap(({ sides }) => (sides ? [sides] : []));
  const isDashed = usual[0]?.separator.name === 'dash';
  const artistFirst = isArtistFirst(pairs, isTrackList && isDashed);
  // Where artists follow a slash and some songs have none, what follows a dash is the title in English.
  const dashTranslates =
    cuts.filter(({ by }) => by === 'slash').length >= 2 && cuts.filter(({ by }) => !by).length >= 2;
  const quotesLast = isMost(lines.filter((line) => QUOTED_LAST.test(line)).length);
  const bracketsCredit = isMost(cuts.filter(({ line, by }) => !by && bracketedArtist(line)).length);

  return cuts.map(({ line, by, sides }) => {
    if (sides && !(by === 'dash' && dashTranslates && isTranslation(sides))) {
      const [left, right] = sides;
      const swaps = artistFirst || (isWhollyQuoted(right) && !QUOTED.test(left) && !WORK.test(right));
      return swaps ? credit(right, left) : credit(left, right);
    }
    const quoted = QUOTED.exec(line);
    if (quoted?.[6] && !/^[をがはのもでっ]/.test(quoted[6])) {
      return credit(
        line.slice(0, -quoted[6].length).trim(),
        quoted[6].replace(/^by\s+|^[(（](.*)[)）]$/i, '$1'),
      );
    }
    const [, singer, song] = (quotesLast && QUOTED_LAST.exec(line)) || [];
    if (singer && song) return credit(song, singer);
    const [title = line, artist = ''] = (bracketsCredit && bracketedArtist(line)) || [];
    return credit(title, artist);
  });
}

type Sides = readonly [string, string];

/** The first two fields. Any after them name a work or a year. */
function split(line: string, { patterns }: Separator): Sides | undefined {
  const masked = mask(line);
  for (const pattern of patterns) {
    const first = pattern.exec(masked);
    if (!first || first.index === 0) continue;
    const from = first.index + first[0].length;
    const second = pattern.exec(masked.slice(from));
    const right = line.slice(from, second ? from + second.index : undefined);
    if (right) return [line.slice(0, first.index), right];
  }
  return undefined;
}

/** Hides, letter for letter, all in which a separator does not count. */
function mask(line: string): string {
  const hide = (text: string) => '\ue000'.repeat(text.length);
  return line.replace(BRACKETED, hide).replace(BRACKETED, hide).replace(OWN_SLASH, hide);
}

/** `「Title / Artist」` and `" Title / Artist` as `Title / Artist`. */
function unwrapped(line: string): string {
  const inner = /^[「『]([^「」『』]+[/／][^「」『』]+)[」』]$/.exec(line)?.[1];
  if (inner && mask(inner).match(/[/／]/)) return inner.trim();
  return line.replace(/^(?:"(?!.*")|「(?!.*」)|『(?!.*』))\s*/, '').replace(/\s*※.*/, '');
}

/** A tag that begins every line, such as `(Nightcore)`, is in no name. */
function withoutSharedTag(lines: readonly string[]): readonly string[] {
  const tag = /^[([【][^)\]】]+[)\]】]/.exec(lines[0] ?? '')?.[0];
  const isShared = tag && lines.length > 1 && lines.every((line) => line.startsWith(tag) && line !== tag);
  return isShared ? lines.map((line) => line.slice(tag.length).trim()) : lines;
}

/** An artist comes back with other songs, while a title seldom comes back with another artist. */
function isArtistFirst(pairs: readonly Sides[], byCustom: boolean): boolean {
  const distinct = [...new Map(pairs.map((pair) => [pair.join('\n'), pair])).values()];
  const evidence = (artist: 0 | 1, title: 0 | 1) =>
    distinct.length -
    new Set(distinct.map((pair) => pair[artist])).size +
    distinct.filter((pair) => TITLE_ENDING.test(pair[title]) && LATIN.test(pair.join(''))).length;
  const custom = byCustom && pairs.every((pair) => LATIN.test(pair.join(''))) ? 2 : 0;
  return evidence(0, 1) + custom > evidence(1, 0) + 1;
}

function isTranslation([left, right]: Sides): boolean {
  return !LATIN.test(left) && LATIN.test(right) && /\p{Ll} \p{L}/u.test(right);
}

function bracketedArtist(line: string): Sides | undefined {
  const [, title, inside] = IN_BRACKETS.exec(line) ?? [];
  if (!title || !inside || PERFORMANCE.test(inside) || WORK.test(inside) || TITLE_ENDING.test(line))
    return undefined;
  return isTranslation([title, inside]) ? undefined : [title, inside];
}

function isWhollyQuoted(text: string): boolean {
  return QUOTED.exec(text)?.[6] === '';
}

function credit(title: string, artist: string): Credit {
  const quoted = QUOTED.exec(title.trim());
  const isQuoted = quoted !== null && /^(?:$|[(（])/.test(quoted[6] ?? '');
  const name = isQuoted ? quoted.slice(1, 6).join('') : title;
  return { title: spaced(name), artist: spaced(artistIn(artist)) || null, isQuoted };
}

/** Without the work, the year and the remarks that follow the name. */
function artistIn(field: string): string {
  const cut = /\t|\s+[/／|｜]\s|(?<=\S)\s*[「『【]|\/(?=(?:19|20)\d\d$)/.exec(
    field.replace(/[(（].*?[)）]/g, mask),
  );
  const name = field
    .slice(0, cut?.index)
    .replace(/\s*[(（[]([^()（）[\]]*)[)）\]]/g, (whole, remark: string) =>
      PERFORMANCE.test(remark) || WORK.test(remark) || /^(?:with\s|w\/|["“])/i.test(remark) ? '' : whole,
    )
    .replace(/(?<=\S)\s+(?:(?:TV|劇場)?アニメ|映画|ドラマ|ゲーム)(?:\s.*)?$/, '')
    .replace(/(?<=\P{ASCII})(?:様|さま)$|^(?:原曲|本家|artist|original)\s*[:：]\s*/iu, '')
    .trim();
  const isNoName =
    /^[「『]|^(?:19|20)\d\d年?$|^[-?？\s]*$|^ww+$|ver(?:sion|\.)?$(?<![a-z]ver)|^(?:アカペラ|弾き語り|英|英語)$/i;
  return isNoName.test(name) ? '' : name;
}

const spaced = (text: string) => text.replace(/\s+/g, ' ').trim();
