export * from './pipeline.js';
export * from './requests.js';
export * from './videos.js';
