export * from './definition.js';
export * from './health.js';
export * from './metrics.js';
export { Outages } from './outages.js';
export { serveMetricsPort } from './probe-server.js';
export * from './start-service.js';
export * from './telemetry.settings.js';
export * from './tracer.js';
