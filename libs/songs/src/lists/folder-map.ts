import { isAbsolute, join, relative, resolve, sep } from 'node:path';
import { Failure } from '#libs/contracts';

const plain = (path: string) => path.trim().replace(/[\\/]+/g, '/');

/** Where the files of a list lie on this machine. Each rule is a folder, or `PREFIX=FOLDER` as in `z://=/mnt/songs`. */
export class FolderMap {
  private readonly rules: { prefix: string; folder: string }[];

  constructor(rules: readonly string[]) {
    this.rules = rules
      .map((rule) => {
        const at = rule.indexOf('=');
        const folder = rule.slice(at + 1).trim();
        if (!folder) throw new Failure('invalid_request', `The mapping ${rule} names no folder.`);
        const prefix = at < 0 ? resolve(folder) : rule.slice(0, at);
        return { prefix: plain(prefix).replace(/(?<=[^/])$/, '/'), folder: resolve(folder) };
      })
      .sort((a, b) => b.prefix.length - a.prefix.length);
  }

  /** Undefined for a path that no rule covers, or that climbs out of its folder. */
  locate(listed: string): { file: string; folder: string } | undefined {
    const path = plain(listed);
    const rule = this.rules.find(
      ({ prefix }) => path.slice(0, prefix.length).toLowerCase() === prefix.toLowerCase(),
    );
    const file = rule && join(rule.folder, path.slice(rule.prefix.length));
    return file && isInside(rule.folder, file) ? { file, folder: rule.folder } : undefined;
  }
}

export function isInside(folder: string, file: string): boolean {
  const way = relative(folder, file);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}
