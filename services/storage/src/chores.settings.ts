import { setting, Settings } from '#libs/runtime';

export class ChoreSettings extends Settings {
  readonly intervalSeconds = this.read(
    'REPRISE_CHORE_SECONDS',
    setting.seconds().min(0.1).default(300),
    'The pause between rounds of the scrub, the source watch, retention, the purge and the sweep.',
  );
}
