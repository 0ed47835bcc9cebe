// Which code page some bytes are in, when they are not Unicode.
import { analyse, detect } from 'chardet';
import iconv from 'iconv-lite';

const WESTERN = 'windows-1252';

/** The code pages that each script was written in, the commonest first. */
const BY_SCRIPT: Readonly<Record<string, readonly string[]>> = {
  Arab: ['windows-1256', 'ISO-8859-6'],
  Cyrl: ['windows-1251', 'KOI8-R', 'IBM866'],
  Grek: ['windows-1253', 'ISO-8859-7'],
  Hans: ['GB18030', 'Big5'],
  Hant: ['Big5', 'GB18030'],
  Hebr: ['windows-1255'],
  Jpan: ['Shift_JIS', 'EUC-JP'],
  Kore: ['EUC-KR'],
  Thai: ['windows-874'],
};

/** The Latin script has several, by language. */
const BY_LANGUAGE: readonly [languages: string, pages: readonly string[]][] = [
  ['bs cs hr hu pl ro sk sl sq sr', ['windows-1250', 'ISO-8859-2']],
  ['az tr', ['windows-1254']],
  ['et lt lv', ['windows-1257']],
  ['vi', ['windows-1258']],
];

/** What a wrong code page makes of letters: controls, symbols, half-width kana, and capitals inside words. */
const GARBLED = /(?!\p{ASCII})[\p{C}\p{S}\uff61-\uff9f]|(?<=\p{L})(?!\p{ASCII})\p{Lu}/gu;
/** Of chardet's hundred. Below this it is guessing too. */
const SURE = 50;

/** `language` is a tag such as `pl` or `zh-TW`. A few lines say little by their bytes, and so it settles the guess. */
export function guessCodePage(bytes: Buffer, language?: string): string {
  const pages = pagesOf(language);
  return pages ? likeliest(bytes, pages) : detected(bytes);
}

function pagesOf(tag = 'und'): readonly string[] | undefined {
  const { language, script = '' } = localeOf(tag) ?? {};
  if (!language) return undefined;
  const latin = BY_LANGUAGE.find(([languages]) => languages.split(' ').includes(language))?.[1];
  if (script === 'Latn') return latin ?? [WESTERN];
  // Serbian is written in either.
  return BY_SCRIPT[script]?.concat(latin ?? []);
}

function localeOf(tag: string): Intl.Locale | undefined {
  try {
    return /^und\b/.test(tag) ? undefined : new Intl.Locale(tag.replace('_', '-')).maximize();
  } catch {
    return undefined;
  }
}

function likeliest(bytes: Buffer, pages: readonly string[]): string {
  const sure = analyse(bytes).find(
    ({ name, confidence }) => confidence >= SURE && pages.includes(name),
  )?.name;
  const [best] = pages
    .map((page) => ({ page, faults: iconv.decode(bytes, page).match(GARBLED)?.length ?? 0 }))
    .toSorted((a, b) => a.faults - b.faults || Number(b.page === sure) - Number(a.page === sure));
  return best?.page ?? WESTERN;
}

function detected(bytes: Buffer): string {
  const name = detect(bytes) ?? '';
  // Windows writes its own superset of Latin-1, and a few accents cannot tell one Latin code page from another.
  const isUsable = !/^(ISO-8859-[129]|windows-125[04]|UTF|ASCII)/.test(name) && iconv.encodingExists(name);
  return isUsable ? name : WESTERN;
}
