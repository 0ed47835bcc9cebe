import { setting, Settings } from './settings.js';

export class PublicSettings extends Settings {
  readonly publicUrl = this.read(
    'REPRISE_PUBLIC_URL',
    setting
      .url()
      .transform((url) => new URL(url).origin)
      .optional(),
    'Where people reach this archive, such as https://archive.example. Links, webhooks and WebSub use it.',
  );
}
