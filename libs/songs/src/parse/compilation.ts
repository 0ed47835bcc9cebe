/** Any one of these marks a video that holds many songs, or none. */
const SIGNS = [
  /\b\d+\+? ?(?:hours?|hrs?|min(?:ute)?s)\b.*\b(?:karaoke|songs|hits|music|mix)\b.*\b(?:party|mix|hits|songs|stop)\b/i,
  /\b\d+\+? ?(?:hours?|hrs?) (?:of|non)\b|\bnon[ -]?stop\b.*\b(?:songs|hits|party|mix|medley)\b|\bnon[ -]?stop karaoke \w/i,
  /\b(?:compilation|playlist|full album|greatest hits|top hits|mega ?(?:mix|hits))\b/i,
  /\b(?:best|top(?: \d+)?) (?:\S+ ){0,3}(?:songs|hits)\b|\bbest karaoke\b|\btop \d{2,3}\b/i,
  /\bbest of (?:the )?(?:['’]?\d|karaoke)|\bkaraoke (?:classics|hits|party|collection|medley|mix)\b|\bhits karaoke\b/i,
  /\b(?:how to use|tutorial|unboxing|announcement|trailer\b(?! (?:park|for)))/i,
  /歌枠|雑談|メドレー|作業用|耐久|切り抜き|同時視聴|告知/,
];

export function isCompilation(title: string): boolean {
  return SIGNS.some((sign) => sign.test(title)) || (title.match(/@\w/g)?.length ?? 0) > 2;
}
