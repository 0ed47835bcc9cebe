import { setting, Settings } from '#libs/runtime';

export class NatsSettings extends Settings {
  readonly url = this.read(
    'REPRISE_NATS_URL',
    setting.url(/^(nats|tls)$/),
    'The NATS server, as nats://user:password@host:4222. It must have JetStream on.',
  );
  readonly ackWaitSeconds = this.read(
    'REPRISE_ACK_WAIT_SECONDS',
    setting.count().default(30),
    "How long a silent worker keeps its job before another gets it. Intake's value is the one in force.",
  );
  readonly drainSeconds = this.read(
    'REPRISE_DRAIN_SECONDS',
    setting.seconds().default(25),
    'On SIGTERM, how long running jobs get to finish before they are handed back.',
  );
  readonly redeliveryDelaySeconds = this.read(
    'REPRISE_REDELIVERY_DELAY_SECONDS',
    setting.seconds().default(1),
    'The pause before a job that met a passing fault runs again. It doubles each time, up to 30 times this.',
  );
}
