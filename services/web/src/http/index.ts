export * from './route.decorators.js';
export * from './route.js';
export { changesOf, eventStream } from './event-stream.js';
export { limitBytes, parseJson, readBody } from './body.js';
export { NO_SUCH_ROUTE } from './problem.filter.js';
