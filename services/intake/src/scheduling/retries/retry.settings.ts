import { setting, Settings } from '#libs/runtime';

export class RetrySettings extends Settings {
  readonly firstDelaySeconds = this.read(
    'REPRISE_RETRY_SECONDS',
    setting.seconds().default(60),
    'The wait after a passing fault. Each further wait is four times as long, up to a day.',
  );
  readonly mostTries = this.read(
    'REPRISE_RETRY_LIMIT',
    setting.count().default(5),
    'How many attempts may end in a passing fault before the request fails.',
  );
}
