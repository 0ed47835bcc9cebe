import { lookup } from 'mime-types';

export interface UploadName {
  readonly title: string;
  /** Safe in a key, whatever the name was. */
  readonly extension: string;
  readonly contentType: string;
}

export function readUploadName(name: string): UploadName {
  const file = name.split(/[/\\]/).findLast(Boolean) ?? name;
  const [, stem, ending] = /^(.+)\.((?=\d*[a-z])[a-z\d]{2,5})$/is.exec(file) ?? [];
  const extension = ending?.toLowerCase() ?? 'bin';
  const type = lookup(extension) || '';
  return {
    title: (stem ?? file).normalize('NFC'),
    extension,
    contentType: /^(video|audio)\//.test(type) ? type : 'application/octet-stream',
  };
}
