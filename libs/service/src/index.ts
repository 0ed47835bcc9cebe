export * from './definition.js';
export { settingsOf } from './platform.module.js';
export * from './run-service.js';
export * from './start-service.js';
export { serveMetricsPort } from './probe-server.js';
