import hongKong from 'opencc-js/dict/HKVariantsRev';
import traditional from 'opencc-js/dict/TSCharacters';
import taiwan from 'opencc-js/dict/TWVariantsRev';

// Only OpenCC's tables of single characters are loaded, 30 kB in all. A character must fold alike wherever it
// stands, or a part of a word would not find the whole.
let forms: ReadonlyMap<string, string> | undefined;

/** Each Chinese character that has another form, and the one in which it is compared. */
export function chineseForms(): ReadonlyMap<string, string> {
  return (forms ??= readTables());
}

/** Takes away the difference between traditional and simplified Chinese. The result is for comparing, not for showing. */
export function foldChinese(text: string): string {
  return text.replace(/\p{sc=Han}/gu, (character) => chineseForms().get(character) ?? character);
}

function readTables(): Map<string, string> {
  // Taiwan writes 妳 for a woman, where the mainland has only 你.
  const [regional, simplified] = [pairsIn(`${hongKong}|${taiwan}|妳 你`), pairsIn(traditional)];
  const step = (character: string) => {
    const standard = regional.get(character) ?? character;
    return simplified.get(standard) ?? standard;
  };
  // 麼 gives 么, which is itself Taiwan's form of 幺.
  const settled = (character: string) => step(step(step(character)));
  const pairs = [...regional.keys(), ...simplified.keys()].map((from) => [from, settled(from)] as const);
  return new Map(pairs.filter(([from, to]) => from !== to));
}

function pairsIn(table: string): Map<string, string> {
  return new Map(
    table
      .split('|')
      .map((pair) => pair.split(' '))
      .map(([from = '', to = from]) => [from, to]),
  );
}
