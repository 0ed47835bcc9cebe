const SIGNATURES = [
  { pattern: /^ffd8ff/, contentType: 'image/jpeg' },
  { pattern: /^89504e47/, contentType: 'image/png' },
  { pattern: /^52494646.{8}57454250/, contentType: 'image/webp' },
  { pattern: /^47494638/, contentType: 'image/gif' },
  { pattern: /^.{8}6674797061766966/, contentType: 'image/avif' },
];
export const SIGNATURE_BYTES = 12;

/** What kind of picture a file is, by its first bytes, if it is one that browsers show. */
export function pictureTypeOf(content: Buffer): string | undefined {
  const signature = content.toString('hex', 0, SIGNATURE_BYTES);
  return SIGNATURES.find(({ pattern }) => pattern.test(signature))?.contentType;
}

/** How a picture is kept as a thumbnail. Sites send WebP as `.jpg`, and empty files, so its name says nothing. */
export function asThumbnail(content: Buffer) {
  const contentType = pictureTypeOf(content);
  if (!contentType) return undefined;
  const extension = contentType.replace('image/', '').replace('jpeg', 'jpg');
  return { kind: 'thumbnail', name: `thumbnail.${extension}`, contentType } as const;
}
