export * from './route.decorators.js';
export * from './route.js';
export { eventStream } from './event-stream.js';
export { limitBytes, readBody } from './body.js';
