import { setting, Settings } from '#libs/runtime';

export class InboxSettings extends Settings {
  readonly quietSeconds = this.read(
    'REPRISE_INBOX_QUIET_SECONDS',
    setting.seconds().min(0.1).default(10),
    "How long a video's files must lie unchanged in the inbox to be taken in. With no info.json, six times this.",
  );
}
