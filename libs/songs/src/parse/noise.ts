import { BRACKETS, KARAOKE, kindOfRemark, NOISE } from '../names/remarks.js';

const LOOSE_ENDS = /^[\s|｜:,/–—-]+|[\s|｜:,/–—-]+$| \*$/g;

// Outside brackets only these begin a suffix: `Official` and `Lyrics` may be words of a title.
const SUFFIX = new RegExp(
  String.raw`(?:^|\s|(?=\+))(?:h[dq] |vers(?:i[oó]n|ione|ão) )?(?:${[
    KARAOKE,
    String.raw`(?:with |w/ ?|\+ ?)lyrics|lyrics? (?:video|on screen)|\+ ?h[dq]`,
    String.raw`no lead vocals?|official (?:music )?video`,
  ].join('|')})(?![\p{L}\d])`,
  'giu',
);

export const trimEnds = (text: string) => text.replace(/\s+/g, ' ').replace(LOOSE_ENDS, '');

/** Drops the remarks that describe the file. Of `(Lower Key Karaoke)`, the version stays. */
export function withoutNoisyRemarks(text: string): string {
  return text.replace(BRACKETS, (whole, remark: string) => {
    const kind = kindOfRemark(remark.trim());
    if (kind === 'noise') return ' ';
    const rest = remark.replace(NOISE, ' ');
    return kind === 'version' && rest !== remark ? `(${trimEnds(rest)})` : whole;
  });
}

/** Cuts `karaoke video with lyrics` and its kin off a name, and keeps a version that follows it. */
export function withoutSuffix(name: string): string {
  for (const { index } of name.matchAll(SUFFIX)) {
    const suffix = name.slice(index);
    const rest = trimEnds(suffix.replace(BRACKETS, ' ').replace(NOISE, ' '));
    // In `Karaoke Queen` the word belongs to the title.
    if (index === 0 && rest) continue;
    const versions = suffix.match(BRACKETS) ?? [];
    return trimEnds([name.slice(0, index), ...versions].join(' '));
  }
  return trimEnds(name.replace(/ (?:lyrics|instrumental|hd)$/i, ''));
}
