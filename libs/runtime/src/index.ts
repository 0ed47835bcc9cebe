// What any process needs. `#libs/runtime/service` has the rest, which is too slow to load for a command.
export * from './errors.js';
export * from './http.js';
export * from './log.js';
export * from './paths.js';
export * from './process.js';
export * from './routine.js';
export * from './runtime.settings.js';
export * from './scratch.js';
export * from './settings.js';
export * from './waiting.js';
