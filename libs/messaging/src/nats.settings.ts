import { z } from 'zod';
import { setting, Settings } from '#libs/runtime';

export class NatsSettings extends Settings {
  readonly urls = this.read(
    'REPRISE_NATS_URL',
    setting.list().pipe(z.array(setting.url(/^(nats|tls)$/)).min(1)),
    'The NATS server, with JetStream on, as nats://user:password@host:4222. Use tls:// to insist on TLS, and commas between the nodes of a cluster.',
  );
  readonly user = this.read('REPRISE_NATS_USER', z.string().optional(), 'The user, unless the URL has one.');
  readonly password = this.read('REPRISE_NATS_PASSWORD', z.string().optional(), "That user's password.");
  readonly credentialsFile = this.read(
    'REPRISE_NATS_CREDS_FILE',
    setting.file().optional(),
    'A credentials file with a JWT and its seed, in place of a user and password.',
  );
  readonly caFile = this.read(
    'REPRISE_NATS_CA_FILE',
    setting.file().optional(),
    "The authority that signed the server's certificate, in PEM, if it is not a public one.",
  );
  readonly certFile = this.read(
    'REPRISE_NATS_CERT_FILE',
    setting.file().optional(),
    'A client certificate, for a server that asks for one.',
  );
  readonly keyFile = this.read('REPRISE_NATS_KEY_FILE', setting.file().optional(), "That certificate's key.");
  readonly replicas = this.read(
    'REPRISE_NATS_REPLICAS',
    setting.count().max(5).default(1),
    "How many nodes of a cluster keep each stream. Intake's value is the one in force.",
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
