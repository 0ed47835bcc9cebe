import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class RequestSettings extends Settings {
  readonly allowedHosts = this.read(
    'REPRISE_ALLOW_HOSTS',
    setting.list().default([]),
    'Hosts to fetch from beyond the known video sites, comma-separated, each as host, host:port or *.host.',
  );
  readonly upgradeDays = this.read(
    'REPRISE_UPGRADE_DAYS',
    setting
      .list()
      .pipe(z.array(z.coerce.number<string>().min(0)))
      .default([1, 3, 7, 14, 28, 56]),
    'The days after a video is kept as `low_quality` or with a `recording_gap` on which its site is asked for a better copy, comma-separated. 0 never asks.',
  );

  readonly stallSeconds = this.read(
    'REPRISE_STALL_SECONDS',
    setting.count().default(30),
    'How long a request in the pipeline may be silent before intake looks whether the broker has lost it.',
  );
}
