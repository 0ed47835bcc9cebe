const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³])(?= *(\.|$))/i;
/** Control characters, those that turn the direction of the text, and those that APFS refuses. */
const UNSEEN = /[\p{Cc}\p{Cn}\p{Bidi_Control}]/gu;

const graphemes = new Intl.Segmenter();

/** A name that Windows, macOS and Linux all take, of at most this many bytes. Empty if nothing is left of the text. */
export function safeName(text: string, mostBytes: number): string {
  const plain = text
    .toWellFormed()
    .replace(/\s/g, ' ')
    .replace(UNSEEN, '')
    .replace(/: /g, ' - ')
    .replace(/[/\\|:]/g, '-')
    .replace(/"/g, "'")
    .replace(/[<>?*]/g, '')
    .replace(/ +/g, ' ')
    .replace(/^[. ]+/, '')
    .normalize('NFC');
  // One byte is kept for the mark on a device's name.
  return cut(plain, mostBytes - 1)
    .replace(/[. ]+$/, '')
    .replace(DEVICE, '$&_');
}

/** Equal for any two paths that some file system takes for the same. */
export function foldPath(path: string): string {
  return path.normalize('NFD').toLowerCase().toUpperCase().normalize('NFD');
}

function cut(text: string, mostBytes: number): string {
  if (Buffer.byteLength(text) <= mostBytes) return text;
  let kept = '';
  for (const { segment } of graphemes.segment(text)) {
    if (Buffer.byteLength(kept + segment) > mostBytes) break;
    kept += segment;
  }
  return kept;
}
