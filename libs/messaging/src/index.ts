export * from './broker.js';
export * from './claims.js';
export { DeadLetter, DeadLetters, type StoredLetter } from './dead-letters.js';
export { envelope, type Envelope, ticketOf } from './envelope.js';
export * from './jetstream.transport.js';
export * from './leases.js';
export * from './nats.settings.js';
export * from './pass-errors.filter.js';
export * from './work-context.js';
