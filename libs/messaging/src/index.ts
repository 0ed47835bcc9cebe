export * from './broker.js';
export * from './claims.js';
export * from './connect-service.js';
export { DeadLetter, DeadLetters, type StoredLetter } from './dead-letters.js';
export { envelope, type Envelope, ticketOf } from './envelope.js';
export * from './jetstream.transport.js';
export * from './locks.js';
export * from './nats.settings.js';

export * from './work-context.js';
export { reportBacklog } from './messaging.metrics.js';
