import { setting, Settings } from '#libs/runtime';

export class LeaseSettings extends Settings {
  readonly seconds = this.read(
    'REPRISE_LEASE_SECONDS',
    setting.seconds().min(1).default(3_600),
    'How long an outside worker has to hand its files in, before its request goes back in the queue.',
  );
  readonly perWorker = this.read(
    'REPRISE_LEASES_PER_WORKER',
    setting.count().default(50),
    'The most requests that one worker key may hold, so that a broken worker cannot take the whole queue.',
  );
}
