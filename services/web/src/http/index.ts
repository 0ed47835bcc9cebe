export * from './route.decorators.js';
export * from './route.js';
export { eventStream } from './event-stream.js';
export { limitBytes, readBody } from './body.js';
export { NO_SUCH_ROUTE } from './problem.filter.js';
