import { setting, Settings } from '#libs/runtime';

export class PacingSettings extends Settings {
  readonly siteDelaySeconds = this.read(
    'REPRISE_SITE_DELAY_SECONDS',
    setting.seconds().default(10),
    'The pause between downloads from one site, across all download pods. 0 turns it off.',
  );
  readonly siteConcurrency = this.read(
    'REPRISE_SITE_CONCURRENCY',
    setting.count().default(3),
    'The most downloads from one site at once, across all download pods.',
  );
  readonly coolSeconds = this.read(
    'REPRISE_SITE_COOL_SECONDS',
    setting.seconds().default(3_600),
    'How long a site is left alone after a rate limit or a bot check.',
  );
}
