export * from './keys.js';
export * from './uploads.js';
export * from './videos.js';
