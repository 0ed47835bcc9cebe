export * from './pipeline.js';
export * from './requests.js';
export * from './videos.js';
export * from './withheld.js';
export * from './workers.js';
