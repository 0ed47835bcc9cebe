export * from './broker.js';
export * from './claims.js';
export { DeadLetter } from './dead-letters.js';
export { envelope, type Envelope } from './envelope.js';
export * from './jetstream.transport.js';
export * from './leases.js';
export * from './nats.settings.js';
export * from './pass-errors.filter.js';
export * from './work-context.js';
