import { z } from 'zod';
import { Settings } from '#libs/runtime';

export class TrashSettings extends Settings {
  readonly graceDays = this.read(
    'REPRISE_TRASH_DAYS',
    z.coerce.number().min(0).max(36_500).default(30),
    'How long a deleted video stays in the trash, where it can be restored, before its files are removed.',
  );
}
