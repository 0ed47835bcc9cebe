import { setting, Settings } from '#libs/runtime';

export class AdmissionSettings extends Settings {
  readonly backlogWindow = this.read(
    'REPRISE_BACKLOG_WINDOW',
    setting.count().default(8),
    'How many backlog requests may be in the pipeline at once. The rest wait in Postgres, not in staging.',
  );
}
