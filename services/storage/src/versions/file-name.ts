import { extname } from 'node:path/posix';
import type { StagedFile } from '#libs/contracts';

const HASH_DIGITS = 12;

/**
 * `media.{hash}.webm`, `subtitle.ja.auto.{hash}.vtt`. Since a name holds the start of its content's hash,
 * no worker can put other bytes under a name that a manifest lists.
 */
export function archiveName({ kind, language, automatic, sha256, key }: StagedFile): string {
  return [
    kind,
    language?.replace(/[^\w-]/g, ''),
    automatic && 'auto',
    sha256.slice(0, HASH_DIGITS),
    /^\.([a-z0-9]{1,10})$/.exec(extname(key).toLowerCase())?.[1] ?? 'bin',
  ]
    .filter(Boolean)
    .join('.');
}
