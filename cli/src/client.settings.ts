import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class ClientSettings extends Settings {
  readonly url = this.read(
    'REPRISE_URL',
    setting.url().optional(),
    'The server that commands talk to. By default, the one that `reprise up` runs on the data folder.',
  );
  readonly key = this.read('REPRISE_KEY', z.string().optional(), 'The API key that commands present.');
}
