import { readFileSync } from 'node:fs';
import { connect, type ConnectionOptions, credsAuthenticator, ErrorCode, type NatsConnection } from 'nats';
import { errorCode, isCertificateFault, reach } from '#libs/runtime';
import type { NatsSettings } from './nats.settings.js';

export function connectToNats(settings: NatsSettings, name: string): Promise<NatsConnection> {
  const servers = settings.urls.map((url) => new URL(url));
  const { caFile, certFile, keyFile } = settings;
  const needsTls = caFile ?? certFile ?? servers.some(({ protocol }) => protocol === 'tls:');
  const identity = identityOf(settings, servers[0]);
  const isRefusal = (error: unknown) =>
    errorCode(error) === ErrorCode.AuthorizationViolation || isCertificateFault(error);

  return reach(
    { name: 'NATS', setting: 'REPRISE_NATS_URL, and the other REPRISE_NATS_* settings', isRefusal },
    () =>
      connect({
        servers: servers.map(({ host }) => host),
        name,
        ...identity,
        // Replies carry jobs. With an inbox for each user, permissions can keep one from reading another's.
        inboxPrefix: /^[\w-]+$/.test(identity.user ?? '') ? `_INBOX.${identity.user}` : undefined,
        tls: needsTls ? { caFile, certFile, keyFile } : undefined,
        maxReconnectAttempts: -1,
        reconnectTimeWait: 500,
        pingInterval: 10_000,
        noAsyncTraces: true,
      }),
  );
}

function identityOf({ credentialsFile, ...settings }: NatsSettings, url: URL | undefined): ConnectionOptions {
  // Read at each connection, so that a renewed file takes effect without a restart.
  if (credentialsFile) return { authenticator: credsAuthenticator(() => readFileSync(credentialsFile)) };
  const [user, pass] = [decodeURIComponent(url?.username ?? ''), decodeURIComponent(url?.password ?? '')];
  if (!user) return { user: settings.user, pass: settings.password };
  return pass ? { user, pass } : { token: user };
}
