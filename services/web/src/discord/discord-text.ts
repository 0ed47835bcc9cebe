/** Keeps a title such as `@everyone` from pinging anybody. */
export const NO_MENTIONS = { allowed_mentions: { parse: [] } };

/** Outside text as Discord will show it unchanged, in at most `longest` UTF-16 units. */
export function plain(text: string, longest: number): string {
  const escaped = text.replace(/[\\*_~`|<>[\]]|^\s*[#-]/gm, (mark) => mark.replace(/.$/, '\\$&'));
  if (escaped.length <= longest) return escaped;
  return `${escaped.slice(0, longest - 1).replace(/(\\+|[\ud800-\udbff])$/, '')}…`;
}
