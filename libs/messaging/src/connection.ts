import { connect, ErrorCode, type NatsConnection } from 'nats';
import { errorCode, reach } from '#libs/runtime';
import type { NatsSettings } from './nats.settings.js';

export function connectToNats(settings: NatsSettings, name: string): Promise<NatsConnection> {
  const { host, protocol, username, password } = new URL(settings.url);
  const [user, pass] = [decodeURIComponent(username), decodeURIComponent(password)];
  const credentials = pass ? { user, pass } : user ? { token: user } : {};
  const isRefusal = (error: unknown) => errorCode(error) === ErrorCode.AuthorizationViolation;

  return reach({ name: 'NATS', setting: 'REPRISE_NATS_URL', isRefusal }, () =>
    connect({
      servers: host,
      name,
      ...credentials,
      tls: protocol === 'tls:' ? {} : undefined,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 500,
      pingInterval: 10_000,
      noAsyncTraces: true,
    }),
  );
}
