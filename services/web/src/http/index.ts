export { limitBytes, readBody } from './body.js';
export * from './route.decorators.js';
export * from './route.js';
