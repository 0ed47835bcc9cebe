/**
 * Takes away case, accents, width, and the difference between hiragana and katakana.
 * It refers to nothing outside itself, as an exported site runs this very source in the browser.
 */
export function foldCharacters(text: string): string {
  // Accents, and the invisible characters that only change how their neighbours are drawn.
  const ignored = /[\u0300-\u036f]|\p{Variation_Selector}|\u00ad|\u200c|\u200d/gu;
  // Letters that Unicode does not take apart into a plain letter and an accent.
  const plain: Record<string, string> = {
    ß: 'ss',
    æ: 'ae',
    œ: 'oe',
    ø: 'o',
    ł: 'l',
    đ: 'd',
    ð: 'd',
    þ: 'th',
    ı: 'i',
    ς: 'σ',
  };
  const katakanaToHiragana = -0x60;
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ignored, '')
    .normalize('NFC')
    .replace(/[ß-ς]/g, (letter) => plain[letter] ?? letter)
    .replace(/[ァ-ヶヽヾ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + katakanaToHiragana));
}
