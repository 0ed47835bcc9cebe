import { setting, Settings } from '#libs/runtime';

export class SweepSettings extends Settings {
  readonly abandonedSeconds = this.read(
    'REPRISE_ABANDONED_SECONDS',
    setting.seconds().default(86_400),
    'How old an upload that no request took, or an unfinished multipart upload, must be before it is removed.',
  );
}
