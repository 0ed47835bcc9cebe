export * from './metrics.js';
export * from './telemetry.settings.js';
export * from './tracer.js';
