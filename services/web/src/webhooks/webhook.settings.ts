import { setting, Settings } from '#libs/runtime';

export class WebhookSettings extends Settings {
  readonly firstDelaySeconds = this.read(
    'REPRISE_WEBHOOK_RETRY_SECONDS',
    setting.seconds().min(0.1).default(10),
    "The wait before a webhook delivery's second try. Each later wait is three times the last.",
  );
}
