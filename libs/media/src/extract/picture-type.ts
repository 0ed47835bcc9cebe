const SIGNATURES = [
  { pattern: /^ffd8ff/, contentType: 'image/jpeg' },
  { pattern: /^89504e47/, contentType: 'image/png' },
  { pattern: /^52494646.{8}57454250/, contentType: 'image/webp' },
  { pattern: /^47494638/, contentType: 'image/gif' },
  { pattern: /^.{8}6674797061766966/, contentType: 'image/avif' },
];
export const SIGNATURE_BYTES = 12;

/** What kind of picture a file is, by its first bytes, if it is one that browsers show. */
export function pictureTypeOf(head: Buffer): string | undefined {
  return SIGNATURES.find(({ pattern }) => pattern.test(head.toString('hex')))?.contentType;
}
