import { z } from 'zod';
import { Settings } from '#libs/runtime';
import { FolderMap } from '#libs/songs';

const Rules = z
  .string()
  .default('')
  .transform((text) => text.split(';').filter((rule) => rule.trim()))
  .refine((rules) => rules.every((rule) => !/=\s*$/.test(rule)), 'a prefix has no folder');

export class SongSettings extends Settings {
  readonly folders = this.read(
    'REPRISE_SONG_FOLDERS',
    Rules.transform((rules) => new FolderMap(rules)),
    'The folders that the review of a song library may play files from, separated by semicolons. ' +
      'Write `PREFIX=FOLDER`, as in `z://=/mnt/karaoke`, where the list names them otherwise.',
  );
}
