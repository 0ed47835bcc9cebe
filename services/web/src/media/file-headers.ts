import type { ManifestFile } from '#libs/contracts';

/** Types that a browser shows without running anything. */
const INERT_TYPE =
  /^(video\/[\w.-]+|audio\/[\w.-]+|image\/(jpeg|png|webp|gif|avif)|text\/vtt|application\/json)$/;

/** A stored file came from outside, so it must never act as a page of this site. */
export function fileHeaders(
  file: Pick<ManifestFile, 'name' | 'contentType'>,
  downloadAs?: string,
): Record<string, string> {
  const isInert = INERT_TYPE.test(file.contentType);
  const saveAs = downloadAs ?? (isInert ? undefined : file.name);
  return {
    'content-type': isInert ? file.contentType : 'application/octet-stream',
    'content-disposition': saveAs ? `attachment; filename*=UTF-8''${encodeFileName(saveAs)}` : 'inline',
    'content-security-policy': "default-src 'none'; media-src 'self'; sandbox allow-same-origin",
    'x-content-type-options': 'nosniff',
  };
}

function encodeFileName(name: string): string {
  const plain = name.replace(/[\p{Cc}/\\]/gu, '_').toWellFormed();
  return encodeURIComponent(plain).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}
