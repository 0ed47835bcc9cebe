import { setting, Settings } from '#libs/runtime';

export class UploadSettings extends Settings {
  readonly maxMegabytes = this.read(
    'REPRISE_UPLOAD_MAX_MB',
    setting.count().default(20_000),
    'The largest file that may be uploaded, in megabytes.',
  );
}
