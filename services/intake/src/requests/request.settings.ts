import { setting, Settings } from '#libs/runtime';

export class RequestSettings extends Settings {
  readonly allowedHosts = this.read(
    'REPRISE_ALLOW_HOSTS',
    setting.list().default([]),
    'Hosts to fetch from beyond the known video sites, comma-separated, each as host, host:port or *.host.',
  );
  readonly stallSeconds = this.read(
    'REPRISE_STALL_SECONDS',
    setting.count().default(30),
    'How long a request in the pipeline may be silent before intake looks whether the broker has lost it.',
  );
}
